import { seriesColour } from "web/shared/colours.js";
import { card, el, fill, svg, swatch } from "web/shared/dom.js";
import { number } from "web/shared/format.js";
import { tripName } from "web/shared/goods.js";
import { createPager } from "web/shared/paging.js";

/** Each trip's floor from above, with the door at the bottom and every item numbered by its stop. */
export function createFloors(problem, chooseRoute) {
  let chosen;
  const trucks = el("div.trucks");
  const pager = createPager("floors", 12, (trips) => fill(trucks, trips.map(truck)));
  const order = problem.pickup ? "loading order: 1 goes in first" : "unloading order: 1 comes out first";
  const node = card(
    "floors",
    "Load floors",
    el("p.note", {}, `Items carry the number of their stop, which is the ${order}.`),
    trucks,
    pager.node,
  );

  function truck(trip) {
    const { route } = trip;
    const { length, width } = route.type.floor;
    const items = itemsOf(trip);
    const used = items.reduce((sum, item) => sum + item.across * item.along, 0) / (length * width);
    const unit = Math.max(length, width) / 100;
    const picture = svg(
      "svg",
      {
        viewBox: `${-unit} ${-unit} ${width + 2 * unit} ${length + 11 * unit}`,
        role: "img",
        "aria-label": `Floor of ${tripName(trip)}`,
      },
      svg("rect", { class: "bed", width, height: length }),
      items.map((item) => drawItem(item, unit)),
      svg("line", { class: "door", x1: 0, x2: width, y1: length + 1.5 * unit, y2: length + 1.5 * unit }),
      svg("text", { class: "door", x: width / 2, y: length + 6.5 * unit, "font-size": 4.5 * unit }, "door"),
    );
    const caption = el(
      "figcaption",
      {},
      el("strong", {}, swatch(route.colour), tripName(trip)),
      el("div.note", {}, `${number(100 * used, 0)}% full`),
    );
    return el(route === chosen ? "figure.truck.chosen" : "figure.truck", { onclick: () => chooseRoute(route) }, caption, picture);
  }

  return {
    node,
    show(plan, route) {
      chosen = route;
      const loaded = plan.routes.filter((each) => each.type.floor && each.loading?.length > 0).flatMap((each) => each.trips);
      node.hidden = loaded.length === 0;
      pager.show(loaded, loaded.includes(route?.trips[0]) ? loaded.indexOf(route.trips[0]) : undefined);
    },
  };
}

function itemsOf(trip) {
  const stops = new Map(trip.stops.map((stop) => [stop.customer, stop]));
  return trip.route.loading.flatMap(({ customer, item, x, y, rotated }) => {
    const stop = stops.get(customer);
    const size = stop?.place.items?.[item];
    return size ? [{ stop, x, y, across: rotated ? size.length : size.width, along: rotated ? size.width : size.length }] : [];
  });
}

function drawItem({ stop, x, y, across, along }, unit) {
  const label = String(stop.position + 1);
  const size = Math.min(6 * unit, 0.8 * along, (1.3 * across) / label.length);
  return svg(
    "g",
    { class: "item" },
    svg("title", {}, `Stop ${label}: ${stop.customer}, ${number(along)} × ${number(across)}`),
    svg("rect", { x, y, width: across, height: along, fill: seriesColour(stop.position) }),
    svg("text", { x: x + across / 2, y: y + along / 2, "font-size": size }, label),
  );
}
