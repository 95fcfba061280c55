// What a plan carries: its trips, the ends of its shipments, its divided orders and the alternatives that it chose.
import { seriesColour } from "web/shared/colours.js";
import { amounts } from "web/shared/format.js";

/** What the problem says of each customer's goods, by its id. */
export function describeGoods(problem) {
  const ends = new Map();
  for (const shipment of problem.shipments ?? []) {
    ends.set(shipment.pickup, { shipment, isPickup: true, other: shipment.delivery });
    ends.set(shipment.delivery, { shipment, isPickup: false, other: shipment.pickup });
  }
  return {
    shipmentEnds: ends,
    alternatives: new Map((problem.alternatives ?? []).flatMap((ids) => ids.map((id) => [id, ids]))),
    periodDemands: new Map((problem.periods ?? []).map(({ id, demands }) => [id, new Map(Object.entries(demands))])),
  };
}

/** Gives each stop of a route its `demand`, its `end` of a shipment with the `partner` stop, and what it is served `insteadOf`. */
export function linkGoods(problem, route, period) {
  const demands = problem.periodDemands.get(period);
  const byCustomer = new Map(route.stops.map((stop) => [stop.customer, stop]));
  const isRival = (stop, id) => id !== stop.customer && (!demands || demands.has(id));
  for (const stop of route.stops) {
    stop.demand = demands?.get(stop.customer) ?? stop.place.demand ?? 0;
    stop.end = problem.shipmentEnds.get(stop.customer);
    stop.partner = stop.end && byCustomer.get(stop.end.other);
    stop.ride = stop.partner?.position < stop.position && !stop.end.isPickup ? stop.start - stop.partner.leave : undefined;
    stop.insteadOf = problem.alternatives.get(stop.customer)?.filter((id) => isRival(stop, id)) ?? [];
  }
}

/** Cuts a route at its reloads, and gives each stop its `trip`. The first trip has the route's colour. */
export function tripsOf(problem, route) {
  const trips = [];
  for (const stop of route.stops) {
    if (trips.length === 0 || stop.reload) {
      const index = trips.length;
      const from = index === 0 ? route.startDepot : stop.reload.depot;
      if (index > 0) trips.at(-1).to = from;
      trips.push({ route, index, from, to: route.endDepot, stops: [], colour: seriesColour(route.index + index) });
    }
    (stop.trip = trips.at(-1)).stops.push(stop);
  }
  for (const trip of trips) trip.load = [trip.stops[0].reload?.load ?? firstLoad(problem, trip)].flat();
  return trips;
}

/** What the first trip leaves with, which a result does not state. */
function firstLoad(problem, { route, stops }) {
  const kinds = [route.type.capacity].flat();
  if (problem.pickup) return kinds.map(() => 0);
  // With deliveries alone it is the route's peak, which also holds for random demands and split products.
  if (stops.length === route.stops.length && !stops.some((stop) => stop.end || stop.place.returns)) return route.load ?? 0;
  return kinds.map((_, kind) => stops.reduce((sum, stop) => sum + ([stop.quantity ?? stop.demand].flat()[kind] ?? 0), 0));
}

/** "Route 2 · van", with ", trip 3" where the route has several. */
export function tripName({ route, index }) {
  return route.trips.length > 1 ? `${route.name}, trip ${index + 1}` : route.name;
}

/** Short sentences on what is special about a stop's goods. */
export function goodsLines(problem, stop) {
  const { end, partner, ride } = stop;
  const lines = [];
  if (end) {
    const load = end.shipment.load === undefined ? "" : ` ${amounts(end.shipment.load)}`;
    const other = partner ? `stop ${partner.position + 1} (${end.other})` : `${end.other}, which is not on this route`;
    lines.push(end.isPickup ? `Pick up${load} for ${other}` : `Deliver${load} from ${other}`);
  }
  if (ride !== undefined) {
    const { maxRide } = end.shipment;
    lines.push(`Ride ${problem.span(ride)}${maxRide === undefined ? "" : `, at most ${problem.span(maxRide)}`}`);
  }
  if (stop.quantity !== undefined) lines.push(`${amounts(stop.quantity)} of the ${amounts(stop.demand)} ordered`);
  if (stop.place.release > 0) lines.push(`Released at ${problem.time(stop.place.release)}`);
  if (stop.insteadOf.length > 0) lines.push(`Instead of ${stop.insteadOf.join(", ")}`);
  return lines;
}
