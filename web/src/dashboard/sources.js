// What can make a new best plan: its name, its meaning in plain words, and a mark that differs in shape as well as in colour.
import { seriesColour } from "web/shared/colours.js";
import { el } from "web/shared/dom.js";

const markSize = 12;
const shapes = [
  "M6 1.5a4.5 4.5 0 1 0 .01 0z",
  "M6 .5 11.5 10.5H.5z",
  "M2 2h8v8H2z",
  "M6 0l5 6-5 6-5-6z",
  "M4.3 .5h3.4v3.8h3.8v3.4H7.7v3.8H4.3V7.7H.5V4.3h3.8z",
  "M6 11.5 .5 1.5h11z",
  "M6 0l1.6 4.2H12L8.5 7l1.3 4.6L6 9l-3.8 2.6L3.5 7 0 4.2h4.4z",
  "M1 1h10L7 6l4 5H1l4-5z",
  "M11.5 6l-10 5.5V.5z",
];
const known = new Map([
  ["annealing", ["Annealing", "One island improved the whole plan"]],
  ["parts", ["Parts", "Islands improved a part of the plan each"]],
  ["recombination", ["Recombination", "The better routes of two plans were joined"]],
  ["patching", ["Patching", "Islands changed the same plan, and their changes were merged"]],
  ["pool", ["Route pool", "Routes seen in many plans were put together"]],
  ["crossover", ["Crossover", "A finished plan took legs from another"]],
  ["construction", ["Construction", "A first plan, built from nothing"]],
]);

/**
 * Describes the sources of a status: those above always look alike, and the others take the next marks in turn.
 * A name that is neither known nor an island's kind is shown as it is.
 */
export function describeSources({ improvements, islands }) {
  const order = [...new Set([...known.keys(), ...improvements.map((total) => total.source)])];
  return improvements.map((total) => {
    const isKind = islands.some((island) => island.kind === total.source);
    const [name, meaning] = known.get(total.source) ?? [total.source, isKind && "An island of this kind found it"];
    const index = order.indexOf(total.source);
    return { ...total, name, meaning, colour: seriesColour(index), shape: index };
  });
}

/** A source's mark, for a chart or for the page. Once the shapes are used up, they come again hollow. */
export function drawMark({ colour, shape }) {
  const canvas = el("canvas", { width: markSize, height: markSize, "aria-hidden": "true" });
  const context = canvas.getContext("2d");
  const path = new Path2D(shapes[shape % shapes.length]);
  Object.assign(context, { fillStyle: colour, strokeStyle: colour });
  if (shape < shapes.length) context.fill(path);
  else context.stroke(path);
  return canvas;
}
