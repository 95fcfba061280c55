import { card, el, fill } from "web/shared/dom.js";
import { amounts, count, number, percent } from "web/shared/format.js";
import { goodsLines } from "web/shared/goods.js";
import { extent, spanText, stepsOf } from "web/shared/model.js";
import { createTable } from "web/shared/paging.js";
import { nameWithNotes } from "web/views/name.js";

// The picker holds so many routes, the shown one among them. The list of routes leads to any other.
const mostOptions = 2000;

/** One route's stops, breaks and reloads in order, each stop drawn against its window. */
export function createStopList(problem, chooseRoute) {
  let found, shownRoute;
  let offered = [];
  const picker = el("select", { "aria-label": "Route", onchange: () => chooseRoute(offered[picker.selectedIndex]) });
  const facts = el("span.note");
  const summary = el("div.route-summary", {}, picker, facts);
  const table = createTable("stops", 25, { isChosen: (stop) => stop === found });
  const node = card("stops", "Stops", summary, table.node);

  function columnsOf(route) {
    const some = (test) => route.stops.some(test);
    const hours = extent([route.departure, route.end, ...route.stops.map((stop) => stop.leave)]);
    const ends = el(
      "span.ends",
      {},
      hours.map((time) => el("span", {}, problem.time(time))),
    );
    const columns = [
      { title: "#", numeric: true, cell: (stop) => stop.position + 1 },
      {
        title: "Stop",
        cell: (stop) => nameWithNotes(problem, stop.customer, goodsLines(problem, stop)),
        ofBreak: (pause) => el("em", {}, pause.name),
        ofReload: (reload) => [
          el("span.name.reload", {}, el("em", {}, reload.name)),
          el("span.stop-note", {}, `Trip ${route.stops[reload.stopsBefore].trip.index + 1} of ${route.trips.length}`),
        ],
      },
      {
        title: "Arrives",
        atReloads: true,
        numeric: true,
        cell: (stop) => problem.time(stop.arrival),
        ofBreak: (pause) => problem.time(pause.start),
      },
      route.breaks.length > 0 && { title: "Starts", numeric: true, atReloads: true, cell: (stop) => problem.time(stop.start) },
      (some((stop) => stop.leave > stop.arrival) || route.breaks.length + route.reloads.length > 0) && {
        title: "Leaves",
        atReloads: true,
        numeric: true,
        cell: (stop) => problem.time(stop.leave),
        ofBreak: (pause) => problem.time(pause.end),
      },
      some((stop) => (stop.reload?.load ?? stop.load)?.some((amount) => amount > 0)) && {
        title: "Aboard",
        atReloads: true,
        numeric: true,
        cell: (stop) => amounts(stop.load),
      },
      some((stop) => stop.place.returns) && {
        title: "Returns",
        numeric: true,
        cell: (stop) => amounts(stop.place.returns ?? []),
      },
      problem.hasWindows && { title: "Window", numeric: true, cell: windowLines },
      {
        title: ends,
        wide: true,
        cell: (stop) => track(barsOf(stop), hours),
        ofBreak: (pause) => track([[pause.isRest ? "rest" : "break", pause.start, pause.end]], hours),
        ofReload: (reload) =>
          track([...reload.waits.map((span) => ["wait", ...span]), ["reload", reload.start, reload.end]], hours),
      },
      some((stop) => stop.wait > 0 || stop.reload?.wait > 0) && {
        title: "Waits",
        atReloads: true,
        numeric: true,
        cell: (stop) => stop.wait > 0 && problem.span(stop.wait),
      },
      some((stop) => stop.late > 0) && {
        title: "Late by",
        numeric: true,
        cell: (stop) => stop.late > 0 && el("strong.bad", {}, problem.span(stop.late)),
      },
      some((stop) => stop.risk !== undefined) && { title: "On time", numeric: true, cell: (stop) => percent(1 - stop.risk) },
      some((stop) => stop.products) && { title: "Products", cell: (stop) => stop.products?.join(", ") ?? "all" },
      some((stop) => stop.restockBelow > 0) && {
        title: "Restock below",
        numeric: true,
        cell: (stop) => stop.restockBelow > 0 && number(stop.restockBelow),
      },
    ];
    return columns.filter(Boolean).map((column) => ({ ...column, cell: (step) => cellOf(column, step) }));
  }

  function windowLines({ windows }) {
    return windows.length === 0
      ? "any time"
      : el(
          "span.windows",
          {},
          windows.map((span) => el("span", {}, spanText(problem, span))),
        );
  }

  return {
    node,
    show(plan, route, stop) {
      const first = mostOptions * Math.floor((route?.index ?? 0) / mostOptions);
      const routes = plan.routes.slice(first, first + mostOptions);
      if (routes.length !== offered.length || routes.some((each, index) => each.name !== offered[index].name)) {
        fill(
          picker,
          routes.map((each) => el("option", {}, each.name)),
        );
      }
      offered = routes;
      node.hidden = !route;
      if (!route) return;
      found = stop;
      const steps = stepsOf(route);
      const firstShown = steps.includes(stop) ? steps.indexOf(stop) : route.index === shownRoute ? undefined : 0;
      shownRoute = route.index;
      picker.selectedIndex = route.index - first;
      const times = `${route.startDepot ? "Leaves" : "Begins"} at ${problem.time(route.departure)} and ends at ${problem.time(route.end)}.`;
      const from = route.startDepot ? ` from depot ${route.startDepot.id}` : "";
      const to = route.endDepot && route.endDepot !== route.startDepot ? ` to depot ${route.endDepot.id}` : "";
      const shift = route.shift ? ` Shift: ${spanText(problem, route.shift)}.` : "";
      const trips = route.trips.length > 1 ? ` in ${route.trips.length} trips` : "";
      fill(facts, `${count(route.stops.length, "stop")}${trips}${from}${to}. ${times}${shift}`);
      table.show(columnsOf(route), steps, firstShown);
    },
  };
}

/** A break or a reload has a cell only where the column makes one for it. `atReloads` treats a reload like a stop. */
function cellOf(column, step) {
  if (step.isBreak) return column.ofBreak?.(step);
  return step.isReload && !column.atReloads ? column.ofReload?.(step) : column.cell(step);
}

/** A stop's windows as bands, with the wait and the time at the stop on top of them. Each is [class, from, to]. */
function barsOf(stop) {
  return [
    ...stop.windows.map((span) => ["window", ...span]),
    ...stop.waits.map((span) => ["wait", ...span]),
    [stop.late > 0 ? "visit.late" : "visit", stop.start, stop.leave],
  ];
}

function track(bars, [first, last]) {
  const share = (time) => 100 * Math.max(0, Math.min(1, (time - first) / (last - first || 1)));
  const draw = ([kind, from, to]) =>
    el(`span.${kind}`, { style: { left: `${share(from)}%`, width: `${share(to) - share(from)}%` } });
  return el("div.track", {}, bars.filter(([, from, to]) => to >= first && from <= last).map(draw));
}
