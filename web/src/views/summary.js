import { card, el, figures, fill } from "web/shared/dom.js";
import { count, money, number } from "web/shared/format.js";
import { extent, tolerance } from "web/shared/model.js";
import { createTable } from "web/shared/paging.js";
import { nameWithNotes } from "web/views/name.js";

/** The plan's headline figures. Those that the problem has no use for are left out. */
export function createSummary(problem) {
  const node = el("section", { id: "summary", "aria-label": "Totals" });
  return {
    node,
    show(plan) {
      const { totals, standardErrors, risk } = plan;
      const error = (key, unit = 1) =>
        standardErrors?.[key] > tolerance ? `± ${number(standardErrors[key] / unit)} std. error` : undefined;
      const matters = (key) => totals[key] > tolerance || problem.objectives.includes(key);
      const served = new Set(plan.stops.map((stop) => stop.customer)).size;
      const remarks = [
        plan.stops.length > served && `in ${number(plan.stops.length)} visits`,
        plan.unserved.length > 0 && `${number(plan.unserved.length)} left out`,
      ];
      const trips = plan.routes.reduce((sum, route) => sum + route.trips.length, 0);
      const reloads = plan.routes.reduce((sum, route) => sum + route.reloads.length, 0);
      const rides = plan.stops.map((stop) => stop.ride).filter(Number.isFinite);
      const saving = risk?.savingOverMeanPlan;
      // On a plane without service times or windows, time is only distance again.
      const timed =
        totals.duration > (problem.showsClock ? 0 : totals.driving + tolerance) || problem.objectives.includes("longestRoute");
      const unbroken = (time) => problem.hours(time).replaceAll(" ", "\u00a0");
      const busy = `${unbroken(totals.working)} working, ${unbroken(totals.driving)} driving`;
      const entries = [
        [risk ? "Expected cost" : "Cost", money(totals.cost), error("cost")],
        risk?.cost95 > 0 && ["On a bad day", money(risk.cost95), "95th percentile"],
        Math.abs(saving) >= 0.005 && ["Saving", money(saving), "over the plan for means"],
        problem.objectives.includes("operatingCost") && ["Operating cost", money(totals.operatingCost)],
        ["Vehicles", number(totals.vehicles)],
        reloads > 0 && ["Trips", number(trips), count(reloads, "reload")],
        ["Distance", problem.distance(totals.distance), error("distance")],
        ["Stops served", number(served), remarks.filter(Boolean).join(", ") || undefined],
        rides.length > 0 && ["Shipments", number(rides.length), `longest ride ${unbroken(extent(rides)[1])}`],
        (problem.hasWindows || problem.objectives.includes("onTime")) && ["On time", number(totals.onTime), error("onTime")],
        matters("lateness") && ["Lateness", problem.span(totals.lateness), error("lateness", problem.minute)],
        (matters("fuel") || matters("co2")) && ["Fuel", `${number(totals.fuel)} L`, `${number(totals.co2)} kg CO₂`],
        matters("profit") && ["Profit", number(totals.profit)],
        totals.priority > 0 && ["Priority served", number(totals.priority)],
        timed && ["Longest route", problem.hours(totals.longestRoute)],
        timed && ["Waiting", problem.hours(totals.waiting), busy],
      ];
      fill(node, figures(entries));
    },
  };
}

/** The rules that the plan breaks. */
export function createViolations() {
  const table = createTable("broken rules", 8);
  const node = card("violations", "This plan is not feasible", table.node);
  node.classList.add("alarm");
  return {
    node,
    show({ feasible, violations }) {
      node.hidden = feasible !== false && violations.length === 0;
      table.node.hidden = violations.length === 0;
      table.show([{ title: count(violations.length, "broken rule"), wide: true, cell: (text) => text }], violations);
    },
  };
}

/** The customers that the plan leaves out, and why. Both ends of a shipment share a row. */
export function createUnserved(problem) {
  const table = createTable("unserved stops", 8);
  const node = card("unserved", "Not served", table.node);
  const columns = [
    { title: "Stop", cell: (each) => nameWithNotes(problem, each.customer, each.to && [`Shipment to ${each.to}`]) },
    { title: "Reason", wide: true, cell: (each) => each.reason },
  ];
  return {
    node,
    show({ unserved }) {
      node.hidden = unserved.length === 0;
      const left = new Set(unserved.map((each) => each.customer));
      const rows = unserved.flatMap((each) => {
        const end = problem.shipmentEnds.get(each.customer);
        if (!left.has(end?.other)) return [each];
        return end.isPickup ? [{ ...each, to: end.other }] : [];
      });
      table.show(columns, rows);
    },
  };
}
