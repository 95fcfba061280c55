import { el, swatch } from "web/shared/dom.js";
import { alike, number, percent } from "web/shared/format.js";
import { fullness } from "web/shared/model.js";
import { createTable } from "web/shared/paging.js";

/** The list of routes beside the map, with a search for a stop. */
export function createRouteList(problem, chooseRoute) {
  let plan, chosen;
  const table = createTable("routes", 12, {
    onChoose: (route) => chooseRoute(route === chosen ? undefined : route),
    isChosen: (route) => route === chosen,
  });
  const answer = el("span.note", { role: "status" });
  const search = el("input", { type: "search", placeholder: "Find a stop", "aria-label": "Find a stop", oninput: find });

  function find() {
    const text = search.value.trim().toLowerCase();
    const match = (list) =>
      list.find((each) => each.customer.toLowerCase() === text) ??
      list.find((each) => each.customer.toLowerCase().includes(text));
    const found = text === "" ? undefined : match([...plan.stops, ...plan.unserved]);
    chooseRoute(found?.route, found);
    const chosenInstead =
      !found && text !== "" && plan.stops.find((stop) => stop.insteadOf.some((id) => id.toLowerCase().includes(text)));
    if (chosenInstead) answer.textContent = `Not chosen: ${chosenInstead.customer} is served instead`;
    else if (!found) answer.textContent = text === "" ? "" : "No such stop";
    else
      answer.textContent = `${found.customer}: ${found.route ? `route ${found.route.index + 1}, stop ${found.position + 1}` : "not served"}`;
  }

  return {
    node: el("div.route-list", {}, el("div.find", {}, search, answer), table.node),
    show(newPlan, route) {
      [plan, chosen] = [newPlan, route];
      answer.textContent = "";
      const mayFail = plan.routes.some((each) => Number.isFinite(each.failureProbability));
      const showsHours = problem.objectives.includes("longestRoute") || plan.routes.some((each) => each.shift);
      const [distance, cost] = [
        alike(
          plan.routes.map((each) => each.distance),
          1,
        ),
        alike(
          plan.routes.map((each) => each.cost),
          2,
        ),
      ];
      const columns = [
        { title: "Route", cell: (each) => [swatch(each.colour), each.name] },
        { title: "Stops", numeric: true, cell: (each) => number(each.stops.length) },
        plan.routes.some((each) => each.trips.length > 1) && { title: "Trips", numeric: true, cell: (each) => each.trips.length },
        { title: problem.geographic ? "km" : "Distance", numeric: true, cell: (each) => distance(each.distance) },
        showsHours && { title: "Lasts", numeric: true, cell: (each) => problem.hours(each.end - each.departure) },
        plan.routes.some((each) => fullness(each) > 0) && {
          title: "Load",
          numeric: true,
          cell: (each) => `${number(100 * fullness(each), 0)}%`,
        },
        mayFail && {
          title: problem.pickup ? "Overflows" : "Runs out",
          numeric: true,
          cell: (each) => percent(each.failureProbability),
        },
        { title: "Cost", numeric: true, cell: (each) => cost(each.cost) },
      ];
      table.show(columns, plan.routes, route?.index);
    },
  };
}
