// Joins the problem's JSON and a plan's JSON into what the views draw.
import { seriesColour } from "web/shared/colours.js";
import { clock, number } from "web/shared/format.js";

/** Figures below this are rounding errors, and count as 0. */
export const tolerance = 1e-6;
// JSON has no infinity, so a window that never closes is written with this time.
const never = 1e308;

export function describeProblem(problem) {
  const byId = (list) => new Map(list.map((each) => [each.id, each]));
  const places = [...problem.depots, ...problem.customers];
  const geographic = places.every((place) => Number.isFinite(place.lat));
  const showsClock = geographic || problem.clockTimes === true;
  return {
    name: problem.name,
    depots: problem.depots,
    customers: byId(problem.customers),
    vehicles: byId(problem.vehicles),
    objectives: problem.objectives ?? ["cost"],
    pickup: problem.service === "pickup",
    geographic,
    showsClock,
    located: geographic || places.every((place) => Number.isFinite(place.x)),
    hasWindows: problem.customers.some((customer) => customer.window),
    time: showsClock ? clock : (time) => number(time),
    span: (time) => (showsClock ? `${number(time, time < 10 ? 1 : 0)} min` : number(time)),
    distance: (distance) => number(distance) + (geographic ? " km" : ""),
  };
}

/** The plan with each route and stop joined to its vehicle, depot and customer. An evaluated plan may name unknown ones. */
export function describePlan(problem, plan) {
  const routes = plan.routes.map((source, index) => {
    const type = problem.vehicles.get(source.vehicle) ?? {};
    const route = {
      ...source,
      index,
      type,
      // A benchmark file's only type of vehicle is named by a number, which would read as part of the route's.
      name: `Route ${index + 1}${problem.vehicles.size === 1 && /^\d+$/.test(source.vehicle) ? "" : ` · ${source.vehicle}`}`,
      colour: seriesColour(index),
      depot: problem.depots.find((depot) => depot.id === type.depot) ?? problem.depots[0],
    };
    route.stops = source.stops.map((stop, position) => describeStop(problem, route, stop, position));
    route.departure ??= 0;
    route.end ??= route.stops.at(-1)?.leave ?? route.departure;
    return route;
  });
  const stops = routes.flatMap((route) => route.stops);
  return { unserved: [], violations: [], ...plan, routes, stops, risky: stops.some((stop) => stop.risk !== undefined) };
}

function describeStop(problem, route, stop, position) {
  const place = problem.customers.get(stop.customer) ?? { id: stop.customer };
  const ready = place.window?.[0] ?? 0;
  const due = place.window?.[1] < never ? place.window[1] : Infinity;
  return {
    ...stop,
    route,
    position,
    place,
    ready,
    due,
    wait: stop.start - stop.arrival > tolerance ? stop.start - stop.arrival : 0,
    late: stop.start - due > tolerance ? stop.start - due : 0,
    risk: Number.isFinite(stop.onTimeProbability) ? 1 - stop.onTimeProbability : undefined,
  };
}

export function windowText(problem, stop) {
  if (!stop.place.window) return "any time";
  return Number.isFinite(stop.due) ? `${problem.time(stop.ready)}–${problem.time(stop.due)}` : `from ${problem.time(stop.ready)}`;
}

/** The share of the capacity that a route uses, in its fullest compartment. */
export function fullness(route) {
  const capacity = [route.type.capacity].flat();
  return Math.max(...[route.load ?? 0].flat().map((load, kind) => (capacity[kind] > 0 ? load / capacity[kind] : 0)), 0);
}

/** The least and greatest of any number of values; spreading them into Math.min would overflow the stack. */
export function extent(values) {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return low <= high ? [low, high] : [0, 0];
}
