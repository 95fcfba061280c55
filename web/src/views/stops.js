import { card, el, fill } from "web/shared/dom.js";
import { count, number, percent } from "web/shared/format.js";
import { extent, windowText } from "web/shared/model.js";
import { createTable } from "web/shared/paging.js";
import { nameWithNotes } from "web/views/name.js";

/** One route's stops in driving order, each drawn against its window. */
export function createStopList(problem, chooseRoute) {
  let plan, found, shownRoute;
  const picker = el("select", { "aria-label": "Route", onchange: () => chooseRoute(plan.routes[picker.selectedIndex]) });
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
    return [
      { title: "#", numeric: true, cell: (stop) => stop.position + 1 },
      { title: "Stop", cell: (stop) => nameWithNotes(problem, stop.customer) },
      { title: "Arrives", numeric: true, cell: (stop) => problem.time(stop.arrival) },
      some((stop) => stop.leave > stop.arrival) && { title: "Leaves", numeric: true, cell: (stop) => problem.time(stop.leave) },
      some((stop) => stop.load?.some((amount) => amount > 0)) && {
        title: "Aboard",
        numeric: true,
        cell: (stop) => stop.load.map((amount) => number(amount)).join(" | "),
      },
      problem.hasWindows && { title: "Window", numeric: true, cell: (stop) => windowText(problem, stop) },
      { title: ends, wide: true, cell: (stop) => track(stop, hours) },
      some((stop) => stop.wait > 0) && {
        title: "Waits",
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
  }

  return {
    node,
    show(newPlan, route, stop) {
      if (
        newPlan.routes.length !== plan?.routes.length ||
        newPlan.routes.some((each) => each.name !== plan.routes[each.index].name)
      ) {
        fill(
          picker,
          newPlan.routes.map((each) => el("option", {}, each.name)),
        );
      }
      plan = newPlan;
      node.hidden = !route;
      if (!route) return;
      found = stop;
      const firstShown = stop?.position ?? (route.index === shownRoute ? undefined : 0);
      picker.selectedIndex = shownRoute = route.index;
      const times = `Leaves at ${problem.time(route.departure)} and ends at ${problem.time(route.end)}.`;
      fill(facts, `${count(route.stops.length, "stop")} from depot ${route.depot.id}. ${times}`);
      table.show(columnsOf(route), route.stops, firstShown);
    },
  };
}

/** The window as a band, with the wait and the time at the stop on top of it. */
function track(stop, [first, last]) {
  const share = (time) => 100 * Math.max(0, Math.min(1, (time - first) / (last - first || 1)));
  const bar = (kind, from, to) =>
    el(`span.${kind}`, { style: { left: `${share(from)}%`, width: `${share(to) - share(from)}%` } });
  return el(
    "div.track",
    {},
    Boolean(stop.place.window) && bar("window", stop.ready, stop.due),
    stop.wait > 0 && bar("wait", stop.arrival, stop.start),
    bar(stop.late > 0 ? "visit.late" : "visit", stop.start, stop.leave),
  );
}
