// Which routes of a very large plan the map draws. All of them would take seconds at every move, and be too small to make out.
import { L } from "web/vendor/libraries.js";
import { extent } from "web/shared/model.js";

const mostStops = 50000;

/** A function from the map's bounds to the routes to draw, and how many are in view. Absent for a smaller plan. */
export function routeFilter(plan, positions) {
  if (plan.stops.length <= mostStops) return undefined;
  const boxes = plan.routes.map((route) => boundsOf(route.stops.map((stop) => positions.get(stop.place)).filter(Boolean)));
  return (view, chosen) => {
    const inView = plan.routes.filter((route) => view.intersects(boxes[route.index]));
    const step = Math.ceil(inView.reduce((sum, route) => sum + route.stops.length, 0) / mostStops);
    const routes = inView.filter((route, index) => index % step === 0 && route !== chosen);
    return { routes: chosen ? [...routes, chosen] : routes, inView: inView.length, isThinned: step > 1 };
  };
}

export function boundsOf(points) {
  const [[south, north], [west, east]] = [0, 1].map((axis) => extent(points.map((point) => point[axis])));
  return L.latLngBounds([south, west], [north, east]);
}
