import { L } from "web/vendor/libraries.js";
import { bad, riskBands, riskColour, themeColour } from "web/shared/colours.js";
import { choice, el, fill, swatch } from "web/shared/dom.js";
import { count, number, percent } from "web/shared/format.js";
import { goodsLines, tripName } from "web/shared/goods.js";
import { windowText } from "web/shared/model.js";
import { positionsOf } from "web/views/positions.js";
import { boundsOf, routeFilter } from "web/views/visible.js";

// With more stops in view, dots would hide the routes and slow panning down; zooming in brings them back.
const mostDots = 2500;
const mostNumbers = 150;
const mostInPin = 3;

/** The zoomable map. Tooltips and icons get elements, never strings, which Leaflet would read as markup. */
export function createMap(problem, tileUrl, chooseRoute) {
  const surface = el("div.map", { role: "application", "aria-label": "Map of the routes. Arrow keys pan; plus and minus zoom." });
  const legend = el("p.legend");
  const colouring = choice("Colour stops by", ["Routes", "Risk"], (index) => ((byRisk = index === 1), drawStops()));
  const fitButton = el("button", { type: "button", onclick: fitAll }, "Fit");
  const node = el("div.map-frame", {}, surface, el("div.map-tools", {}, colouring, fitButton), legend);
  const [lines, dots, pins] = [L.layerGroup(), L.layerGroup(), L.layerGroup()];
  let map, plan, positions, chosen, filter, drawn;
  let byRisk = false;
  let fitted;

  function start() {
    map = L.map(surface, {
      crs: problem.geographic ? L.CRS.EPSG3857 : L.CRS.Simple,
      renderer: L.canvas({ tolerance: 4 }),
      attributionControl: false,
      scrollWheelZoom: false,
      zoomAnimation: false,
      zoomSnap: 0.1,
      minZoom: problem.geographic ? 0 : -6,
      maxZoom: 19,
    });
    // The wheel scrolls the page until the map is clicked or focused.
    map.on("focus click", () => map.scrollWheelZoom.enable()).on("blur mouseout", () => map.scrollWheelZoom.disable());
    if (problem.geographic) L.control.scale({ imperial: false }).addTo(map);
    if (problem.geographic && tileUrl) addTiles(map, tileUrl);
    fitAll();
    [lines, dots, pins].forEach((layer) => layer.addTo(map));
    map.on("moveend", () => (filter && drawRoutes(), drawStops()));
    // What was fitted stays fitted when the window changes, until the reader pans or zooms.
    map.on("dragstart zoomstart keydown", () => (fitted = undefined)).on("resize", () => fitted && fit(fitted));
  }

  function fitAll() {
    fit(boundsOf([...positions.values()]));
  }

  function fit(bounds) {
    // The margins keep stops from under the buttons.
    const margins = { paddingTopLeft: [58, 54], paddingBottomRight: [28, 36] };
    map.fitBounds(bounds, { ...margins, animate: false, maxZoom: problem.geographic ? 16 : 10 });
    fitted = bounds;
  }

  function pathOf(trip) {
    const places = [trip.from, ...trip.stops.map((stop) => stop.place), trip.to];
    return places.map((place) => positions.get(place)).filter(Boolean);
  }

  /** The trips of the chosen route are told apart by colour. */
  function colourOf(trip) {
    return trip.route === chosen ? trip.colour : trip.route.colour;
  }

  function drawRoutes() {
    lines.clearLayers();
    const thin = plan.stops.length > 500;
    drawn = filter?.(map.getBounds().pad(0.1), chosen) ?? plan;
    for (const trip of drawn.routes.flatMap((route) => route.trips)) {
      const { route } = trip;
      const path = pathOf(trip);
      const faded = chosen !== undefined && route !== chosen;
      const style = { color: colourOf(trip), weight: route === chosen ? 4 : thin ? 1.3 : 2.5, opacity: faded ? 0.18 : 0.9 };
      // Legs to and from the depot are faint, or on a large plan they would cover everything else.
      const legs = [trip.from && path.slice(0, 2), trip.to && path.slice(-2)].filter(Boolean);
      const legOpacity = route === chosen ? 0.8 : style.opacity * (thin ? Math.min(0.3, 20 / drawn.routes.length) : 0.6);
      L.polyline(legs, {
        ...style,
        weight: style.weight * 0.7,
        opacity: legOpacity,
        dashArray: thin ? null : "5 6",
        interactive: false,
      }).addTo(lines);
      L.polyline(path.slice(trip.from ? 1 : 0, trip.to ? -1 : undefined), style)
        .on("click", () => chooseRoute(route))
        .addTo(lines);
    }
    L.polyline(links(), { color: themeColour("text"), weight: 1.5, opacity: 0.7, dashArray: "1 5", interactive: false }).addTo(
      lines,
    );
  }

  /** The two ends of each shipment on the chosen route, or with none chosen of each that is left out. */
  function links() {
    return (chosen?.stops ?? plan.unserved)
      .filter(({ customer }) => problem.shipmentEnds.get(customer)?.isPickup)
      .map(({ customer }) => [customer, problem.shipmentEnds.get(customer).other].map(positionOf))
      .filter((ends) => ends.every(Boolean));
  }

  function positionOf(customer) {
    return positions.get(problem.customers.get(customer));
  }

  /** The customers that no route visits, each with its tooltip's line. */
  function leftOut(stops) {
    return [
      ...plan.unserved.map(({ customer, reason }) => ({ customer, why: `Not served: ${reason}` })),
      ...stops.flatMap((stop) =>
        stop.insteadOf.map((customer) => ({ customer, why: `${stop.customer} is served instead`, isAlternative: true })),
      ),
    ];
  }

  function drawStops() {
    dots.clearLayers();
    const view = map.getBounds().pad(0.1);
    const inView = (place) => positions.has(place) && view.contains(positions.get(place));
    const onDrawnRoutes = drawn.routes.flatMap((route) => route.stops);
    const stops = onDrawnRoutes.filter((stop) => inView(stop.place));
    const showRisk = byRisk && plan.risky;
    const crowded = drawn.isThinned || stops.length > mostDots;
    const notable = (stop) => stop.route === chosen || (showRisk && stop.risk >= riskBands[1].from);
    const radius = stops.length > 600 ? 2.5 : stops.length > 150 ? 4 : 5.5;
    const outline = themeColour("card");
    for (const stop of crowded ? stops.filter(notable).slice(0, mostDots) : stops) {
      const opacity = chosen === undefined || stop.route === chosen ? 1 : 0.3;
      const fillColor = showRisk ? riskColour(stop.risk) : colourOf(stop.trip);
      const edge = stop.late > 0 ? { color: bad, weight: radius / 3 } : { color: outline, weight: radius / 4 };
      L.circleMarker(positions.get(stop.place), { radius, fillColor, fillOpacity: opacity, opacity, ...edge })
        .bindTooltip(() => describe(stop))
        .on("click", () => chooseRoute(stop.route, stop))
        .addTo(dots);
    }
    const left = leftOut(onDrawnRoutes).filter((each) => inView(problem.customers.get(each.customer)));
    for (const { customer, why, isAlternative } of left.slice(0, mostDots)) {
      L.circleMarker(positionOf(customer), {
        radius: radius - 0.5,
        color: themeColour("muted"),
        weight: 1.5,
        dashArray: isAlternative ? "1 3" : null,
        fillOpacity: 0,
      })
        .bindTooltip(() => tip(customer, why))
        .addTo(dots);
    }
    drawPins(showRisk);
    drawLegend(showRisk, crowded);
  }

  /** The depots at which routes end and no trip starts. */
  function endOnlyDepots() {
    const starts = new Set(plan.routes.flatMap((route) => route.trips.map((trip) => trip.from)));
    return new Set(plan.routes.map((route) => route.endDepot).filter((depot) => depot && !starts.has(depot)));
  }

  function openStarts() {
    return drawn.routes.filter((route) => !route.startDepot && route.stops.length > 0);
  }

  function drawPins(showRisk) {
    pins.clearLayers();
    const pin = (place, face, content) => {
      const icon = L.divIcon({ html: face, className: "", iconSize: [20, 20] });
      if (positions.has(place)) L.marker(positions.get(place), { icon, keyboard: false }).bindTooltip(content).addTo(pins);
    };
    const ends = endOnlyDepots();
    for (const depot of problem.depots) {
      const isEnd = ends.has(depot);
      pin(depot, el(isEnd ? "span.pin.depot.end" : "span.pin.depot"), () =>
        tip(depot.id, isEnd ? "Routes end here" : "Depot", reloadsAt(depot)),
      );
    }
    for (const route of chosen ? [] : openStarts()) {
      pin(route.stops[0].place, el("span.pin.start", { style: { background: route.colour } }), () => describe(route.stops[0]));
    }
    // Stops at one position, such as the visits of a divided order, share a pin.
    const visits = new Map();
    for (const stop of chosen?.stops.length <= mostNumbers ? chosen.stops : []) {
      const position = String(positions.get(stop.place));
      visits.set(position, [...(visits.get(position) ?? []), stop]);
    }
    for (const stops of visits.values()) {
      const borderColor = showRisk ? riskColour(stops[0].risk) : stops[0].trip.colour;
      const isPickup = stops.some((stop) => stop.end?.isPickup);
      const style = isPickup ? { borderColor, background: borderColor } : { borderColor };
      const named = stops.slice(0, mostInPin);
      const numbers = named.map((stop) => stop.position + 1).join(",") + (stops.length > mostInPin ? "…" : "");
      const face = el(isPickup ? "span.pin.pickup" : "span.pin", { style }, numbers);
      pin(stops[0].place, face, () => el("div", {}, named.map(describe)));
    }
  }

  function reloadsAt(depot) {
    const reloads = (chosen ? [chosen] : plan.routes).flatMap((route) => route.reloads).filter((each) => each.depot === depot);
    return reloads.length > 0 && count(reloads.length, "reload");
  }

  function drawLegend(showRisk, crowded) {
    const key = (mark, text) => el("span", {}, mark, text);
    fill(
      legend,
      key(el("span.swatch.depot"), "Depot"),
      endOnlyDepots().size > 0 && key(el("span.swatch.depot.end"), "End depot"),
      !chosen && openStarts().length > 0 && key(el("span.swatch.start"), "Open start"),
      plan.stops.some((stop) => stop.late > 0) && key(el("span.swatch.ring.late"), "Late"),
      problem.located && plan.unserved.length > 0 && key(el("span.swatch.ring"), "Not served"),
      problem.located && plan.stops.some((stop) => stop.insteadOf.length > 0) && key(el("span.swatch.ring.other"), "Not chosen"),
      chosen?.trips.length > 1 && chosen.trips.map((trip) => key(swatch(trip.colour), `Trip ${trip.index + 1}`)),
      links().length > 0 && key(el("span.swatch.link"), chosen ? "Shipment, from the filled number" : "Shipment left out"),
      showRisk && riskBands.map((band) => key(swatch(band.colour), `Risk ${band.name}`)),
      drawn.isThinned && key(null, `${number(drawn.routes.length)} of the ${count(drawn.inView, "route")} in view are drawn.`),
      crowded && key(null, "Zoom in to see the stops."),
      key(
        null,
        problem.located
          ? "Lines join the stops in order; they are not roads."
          : "No coordinates: each route is a loop in driving order.",
      ),
    );
  }

  function describe(stop) {
    return tip(
      stop.customer,
      `${tripName(stop.trip)}, stop ${stop.position + 1}`,
      `Arrives ${problem.time(stop.arrival)}${stop.windows.length > 0 ? `, window ${windowText(problem, stop)}` : ""}`,
      ...goodsLines(problem, stop),
      stop.risk !== undefined && `On time ${percent(1 - stop.risk)}`,
    );
  }

  return {
    node,
    /** Draws a plan, with one route or none picked out. The node must be on the page. */
    show(newPlan, route) {
      if (newPlan !== plan && !(positions && problem.located)) positions = positionsOf(problem, newPlan);
      if (newPlan !== plan) filter = routeFilter(newPlan, positions);
      [plan, chosen] = [newPlan, route];
      colouring.hidden = !plan.risky;
      if (!map) start();
      drawRoutes();
      drawStops();
    },
    /** Moves to a route that is out of view, or too small to make out. */
    reveal(route) {
      const path = route.trips.flatMap(pathOf);
      if (path.length === 0) return;
      const bounds = boundsOf(path);
      if (!map.getBounds().intersects(bounds) || map.getBoundsZoom(bounds) > map.getZoom() + 3) fit(bounds);
    },
    destroy: () => map?.remove(),
  };
}

function tip(title, ...lines) {
  return el(
    "div",
    {},
    el("strong", {}, title),
    lines.map((line) => line && el("div", {}, line)),
  );
}

function addTiles(map, tileUrl) {
  L.tileLayer(tileUrl, { maxZoom: 19, opacity: 0.7 }).addTo(map);
  const host = new URL(tileUrl.replace("{s}.", "")).hostname;
  const credit = L.control({ position: "bottomright" });
  const text = /(^|\.)openstreetmap\.org$/.test(host) ? "© OpenStreetMap contributors" : `Map: ${host}`;
  credit.onAdd = () => el("div.leaflet-control-attribution", {}, text);
  credit.addTo(map);
}
