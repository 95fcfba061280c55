// Joins the problem's JSON and a plan's JSON into what the views draw.
import { seriesColour } from "web/shared/colours.js";
import { clock, dateAndClock, hours, number } from "web/shared/format.js";
import { describeGoods, linkGoods, tripsOf } from "web/shared/goods.js";

/** Figures below this are rounding errors, and count as 0. */
export const tolerance = 1e-6;
// JSON has no infinity, so a window that never closes is written with this time.
const never = 1e308;
// Seconds in this range, from 1973 to 9999, are Unix times.
const isTimestamp = (seconds) => seconds >= 1e8 && seconds < 2.5e11;

export function describeProblem(problem) {
  const byId = (list) => new Map(list.map((each) => [each.id, each]));
  const places = [...problem.depots, ...problem.customers];
  const geographic = places.every((place) => Number.isFinite(place.lat));
  const inSeconds = problem.inSeconds === true;
  const showsClock = geographic || inSeconds || problem.clockTimes === true;
  const minute = inSeconds ? 60 : 1;
  const onClock = (time) => (inSeconds && isTimestamp(time) ? dateAndClock(time) : clock(time / minute));
  return {
    name: problem.name,
    depots: problem.depots,
    customers: byId(problem.customers),
    vehicles: byId(problem.vehicles),
    ...describeGoods(problem),
    objectives: problem.objectives ?? ["cost"],
    pickup: problem.service === "pickup",
    geographic,
    showsClock,
    /** One minute in the problem's unit of time. */
    minute,
    located: geographic || places.every((place) => Number.isFinite(place.x)),
    hasWindows: problem.customers.some((customer) => customer.window ?? customer.windows),
    time: showsClock ? onClock : (time) => number(time),
    span: (time) => (showsClock ? `${number(time / minute, time < 10 * minute ? 1 : 0)} min` : number(time)),
    hours: (time) => (showsClock ? hours(time / minute) : number(time)),
    distance: (distance) => number(distance) + (geographic ? " km" : ""),
  };
}

/** The plan with each route and stop joined to its vehicle, depot and customer. An evaluated plan may name unknown ones. */
export function describePlan(problem, plan, period) {
  const depotNamed = (id) => problem.depots.find((depot) => depot.id === id) ?? problem.depots[0];
  const routes = plan.routes.map((source, index) => {
    const type = problem.vehicles.get(source.vehicle) ?? {};
    const depot = depotNamed(type.depot);
    const route = {
      ...source,
      index,
      type,
      // A benchmark file's only type of vehicle is named by a number, which would read as part of the route's.
      name: `Route ${index + 1}${problem.vehicles.size === 1 && /^\d+$/.test(source.vehicle) ? "" : ` · ${source.vehicle}`}`,
      colour: seriesColour(index),
      depot,
      // An open start or end has no depot.
      startDepot: type.openStart ? undefined : depot,
      endDepot: type.openEnd ? undefined : depotNamed(type.endDepot ?? type.depot),
      shift: type.shift && readWindow(type.shift),
    };
    route.breaks = (source.breaks ?? []).map((pause) => describeBreak(route, pause));
    route.stops = source.stops.map((stop, position) => describeStop(problem, route, stop, position));
    route.reloads = route.stops.map((stop) => stop.reload).filter(Boolean);
    linkGoods(problem, route, period);
    route.trips = tripsOf(problem, route);
    route.departure ??= 0;
    route.end ??= route.stops.at(-1)?.leave ?? route.departure;
    route.arrival ??= route.end;
    route.waitsAtEnd = outsideBreaks(route, route.arrival, route.end);
    return route;
  });
  const stops = routes.flatMap((route) => route.stops);
  return { unserved: [], violations: [], ...plan, routes, stops, risky: stops.some((stop) => stop.risk !== undefined) };
}

function describeStop(problem, route, stop, position) {
  const place = problem.customers.get(stop.customer) ?? { id: stop.customer };
  const windows = (place.windows ?? (place.window ? [place.window] : [])).map(readWindow).sort(([one], [other]) => one - other);
  const due = windows.length > 0 ? extent(windows.map(([, end]) => Math.min(end, never)))[1] : Infinity;
  const waits = outsideBreaks(route, stop.arrival, stop.start);
  return {
    ...stop,
    route,
    position,
    place,
    windows,
    waits,
    wait: lengthOf(waits),
    reload: stop.reload && describeReload(problem, route, stop, position),
    late: stop.start - due > tolerance ? stop.start - due : 0,
    risk: Number.isFinite(stop.onTimeProbability) ? 1 - stop.onTimeProbability : undefined,
  };
}

function describeReload(problem, route, { reload, reloadBefore }, position) {
  const depot = problem.depots.find((each) => each.id === reloadBefore) ?? { id: reloadBefore };
  // It waits for the depot to open, and then for the goods to be released.
  const waits = [...outsideBreaks(route, reload.arrival, reload.start), ...outsideBreaks(route, reload.end, reload.leave)];
  const name = `Reload at ${depot.id}`;
  return { ...reload, route, depot, waits, wait: lengthOf(waits), stopsBefore: position, isReload: true, name };
}

function lengthOf(spans) {
  return spans.reduce((sum, [from, to]) => sum + to - from, 0);
}

function describeBreak(route, pause) {
  const isRest = pause.id === "rest";
  const name = isRest ? "Rest" : pause.id.startsWith("break") ? `B${pause.id.slice(1)}` : `Break: ${pause.id}`;
  return { stopsBefore: 0, ...pause, end: pause.end ?? pause.start, route, isBreak: true, isRest, name };
}

function readWindow([ready, due]) {
  return [ready, due < never ? due : Infinity];
}

/** The parts of a span of time in which the driver is not on a break, as [from, to]. */
function outsideBreaks(route, from, to) {
  const inside = route.breaks.filter((pause) => pause.end > from && pause.start < to).sort((a, b) => a.start - b.start);
  const starts = [from, ...inside.map((pause) => pause.end)];
  return starts.map((start, index) => [start, inside[index]?.start ?? to]).filter(([start, end]) => end - start > tolerance);
}

/** The spans in which a route's vehicle is on the road. A break splits a leg in two. */
export function drivesOf(route) {
  const calls = route.stops.flatMap((stop) => (stop.reload ? [stop.reload, stop] : [stop]));
  const departures = [route.departure, ...calls.map((call) => call.leave)];
  return departures.flatMap((from, index) => outsideBreaks(route, from, calls[index]?.arrival ?? route.arrival));
}

/** A route's stops, breaks and reloads in the order in which they begin. */
export function stepsOf(route) {
  const rank = (step) => step.position ?? step.stopsBefore - 0.5;
  return [...route.stops, ...route.reloads, ...route.breaks].sort((a, b) => rank(a) - rank(b) || a.start - b.start);
}

export function spanText(problem, [from, to]) {
  return Number.isFinite(to) ? `${problem.time(from)}–${problem.time(to)}` : `from ${problem.time(from)}`;
}

export function windowText(problem, stop) {
  return stop.windows.map((window) => spanText(problem, window)).join(", ") || "any time";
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
