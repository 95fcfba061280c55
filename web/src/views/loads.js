import { card, el, fill, svg, swatch } from "web/shared/dom.js";
import { number } from "web/shared/format.js";
import { extent, fullness, tolerance } from "web/shared/model.js";
import { createPager } from "web/shared/paging.js";

// With more legs than this, each is too narrow to point at.
const mostTooltips = 200;

/** What each vehicle has aboard on each leg, against its capacity, with a chart for each kind of load. */
export function createLoads(chooseRoute) {
  let chosen;
  const charts = el("div.loads");
  const pager = createPager("load charts", 8, (routes) => fill(charts, routes.map(figure)));
  const hint = el("p.note");
  const node = card("loads", "Load aboard", hint, charts, pager.node);

  function figure(route) {
    const legs = legsOf(route);
    const capacities = [route.type.capacity].flat();
    return el(
      route === chosen ? "figure.load.chosen" : "figure.load",
      { onclick: () => chooseRoute(route) },
      el("figcaption", {}, el("strong", {}, swatch(route.colour), route.name)),
      capacities.map((capacity, kind) => drawKind(route, legs, kind, capacity, capacities.length > 1)),
    );
  }

  return {
    node,
    show(plan, route) {
      chosen = route;
      const loaded = plan.routes.filter((each) => fullness(each) > 0);
      node.hidden = loaded.length === 0;
      const reloads = loaded.some((each) => each.reloads.length > 0) ? ", and an upright line is a reload" : "";
      fill(hint, `Each step is a leg, in driving order. The dashed line is the capacity${reloads}.`);
      pager.show(loaded, loaded.includes(route) ? loaded.indexOf(route) : undefined);
    },
  };
}

function legsOf(route) {
  return route.trips.flatMap((trip) => [
    { load: trip.load, from: trip.from?.id ?? "the start", isReload: trip.index > 0 },
    ...trip.stops.map((stop) => ({ load: stop.load ?? [], from: `stop ${stop.position + 1}, ${stop.customer}` })),
  ]);
}

function drawKind(route, legs, kind, capacity, isOneOfSeveral) {
  const loads = legs.map((leg) => leg.load[kind] ?? 0);
  const [, peak] = extent(loads);
  const top = Math.max(peak, capacity) || 1;
  // The picture is 1 wide for each leg, and 100 high.
  const y = (load) => 100 * (1 - load / top);
  const steps = loads.map((load) => `V${y(load)}h1`).join("");
  const text = `${isOneOfSeveral ? `Load ${kind + 1}: peak` : "Peak"} ${number(peak)} of ${number(capacity)}`;
  const tooltip = (leg, x) =>
    svg("rect", { x, width: 1, height: 100 }, svg("title", {}, `${number(loads[x])} aboard after ${leg.from}`));
  return [
    svg(
      "svg",
      { viewBox: `0 0 ${legs.length} 100`, preserveAspectRatio: "none", role: "img", "aria-label": `${route.name}. ${text}` },
      svg("path", { d: `M0 100${steps}V100Z`, fill: route.colour, stroke: route.colour }),
      svg("line", { class: "capacity", x2: legs.length, y1: y(capacity), y2: y(capacity) }),
      legs.map((leg, x) => leg.isReload && svg("line", { class: "reload", x1: x, x2: x, y2: 100 })),
      legs.length <= mostTooltips && legs.map(tooltip),
    ),
    el(peak > capacity + tolerance ? "div.note.bad" : "div.note", {}, text),
  ];
}
