import { destroyCharts } from "web/shared/chart.js";
import { card, choice, el, fill } from "web/shared/dom.js";
import { count, money } from "web/shared/format.js";
import { describePlan } from "web/shared/model.js";
import { createCosts } from "web/views/costs.js";
import { createFloors } from "web/views/floors.js";
import { createFront } from "web/views/front.js";
import { createLoads } from "web/views/loads.js";
import { createMap } from "web/views/map.js";
import { createRisk } from "web/views/risk.js";
import { createRouteList } from "web/views/routes.js";
import { createStopList } from "web/views/stops.js";
import { createSummary, createUnserved, createViolations } from "web/views/summary.js";
import { createTimeline } from "web/views/timeline.js";

/**
 * Every view of a result, for the report and the dashboard alike. It holds what the reader has chosen
 * (a period, a plan of the front, a route), and keeps that and the map's zoom when a newer result arrives.
 */
export function createResultView(problem, tileUrl) {
  let result, plan;
  let period = 0;
  let planIndex = 0;
  let routeIndex;

  const periods = el("div.periods");
  const front = createFront(problem, choosePlan);
  const map = createMap(problem, tileUrl, chooseRoute);
  const routes = createRouteList(problem, chooseRoute);
  const timeline = createTimeline(problem, chooseRoute);
  const stops = createStopList(problem, chooseRoute);
  const floors = createFloors(problem, chooseRoute);
  const loads = createLoads(chooseRoute);
  const planViews = [createViolations(), createSummary(problem), createUnserved(problem), createCosts(), createRisk(chooseRoute)];
  const [violations, summary, unserved, costs, risk] = planViews.map((view) => view.node);
  const routeCard = card("routes", "Routes", el("div.map-and-list", {}, map.node, routes.node));
  const body = el(
    "div.stack",
    {},
    violations,
    el("div.overview", {}, front.node, summary),
    routeCard,
    unserved,
    floors.node,
    timeline.node,
    stops.node,
    loads.node,
    el("div.pair", {}, costs, risk),
  );
  const nothing = el("p.card.note", {}, "There is no plan to show.");
  const node = el("div.stack", {}, periods, body, nothing);

  const currentPlans = () => (result.periods?.length > 0 ? result.periods[period].plans : (result.plans ?? []));

  function drawPeriods() {
    periods.hidden = !(result.periods?.length > 0);
    if (periods.hidden) return;
    const hadFocus = periods.contains(document.activeElement);
    const names = result.periods.map(({ id, plans }) => [
      id,
      plans.some((each) => !each.feasible) && el("span.bad", {}, " (not feasible)"),
    ]);
    const total = `${count(names.length, "period")} at a total cost of ${money(result.cost)}`;
    fill(periods, el("strong", {}, "Period"), choice("Period", names, choosePeriod, period), el("span.note", {}, total));
    if (hadFocus) periods.querySelector("[aria-pressed=true]").focus({ preventScroll: true });
  }

  function drawPlan() {
    const plans = currentPlans();
    front.show(plans, planIndex);
    body.hidden = plans.length === 0;
    nothing.hidden = !body.hidden;
    if (body.hidden) return;
    plan = describePlan(problem, plans[planIndex], result.periods?.[period]?.id);
    planViews.forEach((view) => view.show(plan));
    drawRoute();
  }

  function drawRoute(stop) {
    const route = plan.routes[routeIndex];
    [routes, map, timeline, floors, loads].forEach((view) => view.show(plan, route));
    stops.show(plan, route ?? plan.routes[0], route && stop);
  }

  function choosePeriod(index) {
    period = index;
    choosePlan(0);
  }

  function choosePlan(index) {
    [planIndex, routeIndex] = [index, undefined];
    drawPlan();
  }

  function chooseRoute(route, stop) {
    routeIndex = route?.index;
    drawRoute(stop);
    if (route) map.reveal(route);
  }

  /** In a front that has moved on, the plan that is nearest on the first objective to the one being read. */
  function nearestPlan() {
    const gaps = currentPlans().map(({ totals }) => Math.abs(totals[problem.objectives[0]] - plan.totals[problem.objectives[0]]));
    return Math.max(0, gaps.indexOf(Math.min(...gaps)));
  }

  return {
    node,
    /** The node must be on the page, so that the map and the charts know their sizes. */
    show(newResult) {
      result = newResult;
      planIndex = planIndex > 0 ? nearestPlan() : 0;
      drawPeriods();
      drawPlan();
    },
    destroy() {
      map.destroy();
      destroyCharts(node);
    },
  };
}
