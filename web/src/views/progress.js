import { axis, createChart } from "web/shared/chart.js";
import { seriesColour } from "web/shared/colours.js";
import { card, el } from "web/shared/dom.js";
import { duration, number } from "web/shared/format.js";
import { extent } from "web/shared/model.js";

const mostLines = 32;

/** Each island's best cost over time, from points { seconds, island, kind, cost }. */
export function createProgress() {
  const chart = createChart("scatter", "The best cost of each island over the time searched.");
  const note = el("p.note");
  const node = card("progress", "Progress by island", note, chart.node);
  return {
    node,
    /** `elapsed` carries the lines on to the present, where the trace ends earlier. */
    show(trace, elapsed = 0) {
      const points = trace.filter((point) => Number.isFinite(point.cost));
      node.hidden = points.length === 0;
      const end = Math.max(elapsed, extent(trace.map((point) => point.seconds))[1]);
      const traces = distinctTraces(points);
      const thinned = traces.length > mostLines ? ` Of ${number(traces.length)} lines, ${mostLines} are drawn.` : "";
      note.textContent = `The cost of each island's best plan.${thinned}`;
      const datasets = spread(traces).map(({ islands, own }) => {
        const data = [...own, { ...own.at(-1), seconds: end }].map((point) => ({ x: point.seconds, y: point.cost }));
        const colour = seriesColour(islands[0]);
        return {
          label: `${numbersOf(islands)} · ${own[0].kind}`,
          data,
          borderColor: colour,
          backgroundColor: colour,
          showLine: true,
          stepped: true,
          borderWidth: 2,
          pointRadius: own.length > 1 ? 0 : 3,
        };
      });
      const label = (mark) => `${mark.dataset.label}: ${number(mark.raw.y)} after ${duration(mark.raw.x)}`;
      chart.draw(
        { datasets },
        {
          interaction: { mode: "nearest", intersect: false },
          scales: { x: axis("Seconds", { min: 0, ticks: { maxRotation: 0 } }), y: axis("Best cost", { grace: "5%" }) },
          plugins: { legend: { display: datasets.length <= 16 }, tooltip: { callbacks: { label } } },
        },
      );
    },
  };
}

/** The members of a team have the same trace, and get one line. Only islands with consecutive numbers are joined. */
function distinctTraces(points) {
  const byIsland = new Map();
  for (const point of points) (byIsland.get(point.island) ?? byIsland.set(point.island, []).get(point.island)).push(point);
  const traces = [];
  for (const [island, own] of [...byIsland].sort(([a], [b]) => a - b)) {
    const course = JSON.stringify(own.map(({ seconds, kind, cost }) => [seconds, kind, cost]));
    const last = traces.at(-1);
    if (last?.course === course && last.islands.at(-1) === island - 1) last.islands.push(island);
    else traces.push({ islands: [island], own, course });
  }
  return traces;
}

/** The best trace, the worst, and others at even steps between them. */
function spread(traces) {
  if (traces.length <= mostLines) return traces;
  const sorted = traces.toSorted((a, b) => a.own.at(-1).cost - b.own.at(-1).cost);
  return Array.from({ length: mostLines }, (_, line) => sorted[Math.round((line * (sorted.length - 1)) / (mostLines - 1))]);
}

function numbersOf(islands) {
  return islands.length > 1 ? `${islands[0] + 1}–${islands.at(-1) + 1}` : `${islands[0] + 1}`;
}
