import { L } from "web/vendor/libraries.js";
import { bad, riskBands, riskColour, themeColour } from "web/shared/colours.js";
import { choice, el, fill, swatch } from "web/shared/dom.js";
import { percent } from "web/shared/format.js";
import { windowText } from "web/shared/model.js";
import { positionsOf } from "web/views/positions.js";

// With more stops in view, dots would hide the routes and slow panning down; zooming in brings them back.
const mostDots = 2500;
const mostNumbers = 150;

/** The zoomable map. Tooltips and icons get elements, never strings, which Leaflet would read as markup. */
export function createMap(problem, tileUrl, chooseRoute) {
  const surface = el("div.map", { role: "application", "aria-label": "Map of the routes. Arrow keys pan; plus and minus zoom." });
  const legend = el("p.legend");
  const colouring = choice("Colour stops by", ["Routes", "Risk"], (index) => ((byRisk = index === 1), drawStops()));
  const fitButton = el("button", { type: "button", onclick: () => fit(positions.values()) }, "Fit");
  const node = el("div.map-frame", {}, surface, el("div.map-tools", {}, colouring, fitButton), legend);
  const [lines, dots, pins] = [L.layerGroup(), L.layerGroup(), L.layerGroup()];
  let map, plan, positions, chosen;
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
    fit(positions.values());
    [lines, dots, pins].forEach((layer) => layer.addTo(map));
    map.on("moveend", drawStops);
    // What was fitted stays fitted when the window changes, until the reader pans or zooms.
    map.on("dragstart zoomstart keydown", () => (fitted = undefined)).on("resize", () => fitted && fit(fitted));
  }

  function fit(points) {
    const all = [...points];
    // The margins keep stops from under the buttons.
    const margins = { paddingTopLeft: [58, 54], paddingBottomRight: [28, 36] };
    map.fitBounds(L.latLngBounds(all), { ...margins, animate: false, maxZoom: problem.geographic ? 16 : 10 });
    fitted = all;
  }

  function pathOf(route) {
    const places = [route.startDepot, ...route.stops.map((stop) => stop.place), route.endDepot];
    return places.map((place) => positions.get(place)).filter(Boolean);
  }

  function drawRoutes() {
    lines.clearLayers();
    const thin = plan.stops.length > 500;
    for (const route of plan.routes) {
      const path = pathOf(route);
      const faded = chosen !== undefined && route !== chosen;
      const style = { color: route.colour, weight: route === chosen ? 4 : thin ? 1.3 : 2.5, opacity: faded ? 0.18 : 0.9 };
      // Legs to and from the depot are faint, or on a large plan they would cover everything else.
      const legs = [route.startDepot && path.slice(0, 2), route.endDepot && path.slice(-2)].filter(Boolean);
      const legOpacity = route === chosen ? 0.8 : style.opacity * (thin ? Math.min(0.3, 20 / plan.routes.length) : 0.6);
      L.polyline(legs, {
        ...style,
        weight: style.weight * 0.7,
        opacity: legOpacity,
        dashArray: thin ? null : "5 6",
        interactive: false,
      }).addTo(lines);
      L.polyline(path.slice(route.startDepot ? 1 : 0, route.endDepot ? -1 : undefined), style)
        .on("click", () => chooseRoute(route))
        .addTo(lines);
    }
  }

  function drawStops() {
    dots.clearLayers();
    const view = map.getBounds().pad(0.1);
    const inView = (place) => positions.has(place) && view.contains(positions.get(place));
    const stops = plan.stops.filter((stop) => inView(stop.place));
    const showRisk = byRisk && plan.risky;
    const crowded = stops.length > mostDots;
    const notable = (stop) => stop.route === chosen || (showRisk && stop.risk >= riskBands[1].from);
    const radius = stops.length > 600 ? 2.5 : stops.length > 150 ? 4 : 5.5;
    const outline = themeColour("card");
    for (const stop of crowded ? stops.filter(notable).slice(0, mostDots) : stops) {
      const opacity = chosen === undefined || stop.route === chosen ? 1 : 0.3;
      const fillColor = showRisk ? riskColour(stop.risk) : stop.route.colour;
      const edge = stop.late > 0 ? { color: bad, weight: radius / 3 } : { color: outline, weight: radius / 4 };
      L.circleMarker(positions.get(stop.place), { radius, fillColor, fillOpacity: opacity, opacity, ...edge })
        .bindTooltip(() => describe(stop))
        .on("click", () => chooseRoute(stop.route, stop))
        .addTo(dots);
    }
    const left = plan.unserved.filter((each) => inView(problem.customers.get(each.customer)));
    for (const { customer, reason } of left.slice(0, mostDots)) {
      L.circleMarker(positions.get(problem.customers.get(customer)), {
        radius: radius - 0.5,
        color: themeColour("muted"),
        weight: 1.5,
        fillOpacity: 0,
      })
        .bindTooltip(() => tip(customer, `Not served: ${reason}`))
        .addTo(dots);
    }
    drawPins(showRisk);
    drawLegend(showRisk, crowded);
  }

  /** The depots at which routes end and none starts. */
  function endOnlyDepots() {
    const starts = new Set(plan.routes.map((route) => route.startDepot));
    return new Set(plan.routes.map((route) => route.endDepot).filter((depot) => depot && !starts.has(depot)));
  }

  function openStarts() {
    return plan.routes.filter((route) => !route.startDepot && route.stops.length > 0);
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
      pin(depot, el(isEnd ? "span.pin.depot.end" : "span.pin.depot"), () => tip(depot.id, isEnd ? "Routes end here" : "Depot"));
    }
    for (const route of chosen ? [] : openStarts()) {
      pin(route.stops[0].place, el("span.pin.start", { style: { background: route.colour } }), () => describe(route.stops[0]));
    }
    for (const stop of chosen?.stops.length <= mostNumbers ? chosen.stops : []) {
      const borderColor = showRisk ? riskColour(stop.risk) : chosen.colour;
      pin(stop.place, el("span.pin", { style: { borderColor } }, stop.position + 1), () => describe(stop));
    }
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
      showRisk && riskBands.map((band) => key(swatch(band.colour), `Risk ${band.name}`)),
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
      `${stop.route.name}, stop ${stop.position + 1}`,
      `Arrives ${problem.time(stop.arrival)}${stop.windows.length > 0 ? `, window ${windowText(problem, stop)}` : ""}`,
      stop.risk !== undefined && `On time ${percent(1 - stop.risk)}`,
    );
  }

  return {
    node,
    /** Draws a plan, with one route or none picked out. The node must be on the page. */
    show(newPlan, route) {
      if (newPlan !== plan && !(positions && problem.located)) positions = positionsOf(problem, newPlan);
      [plan, chosen] = [newPlan, route];
      colouring.hidden = !plan.risky;
      if (!map) start();
      drawRoutes();
      drawStops();
    },
    /** Moves to a route that is out of view, or too small to make out. */
    reveal(route) {
      const bounds = L.latLngBounds(pathOf(route));
      if (!map.getBounds().intersects(bounds) || map.getBoundsZoom(bounds) > map.getZoom() + 3) fit(pathOf(route));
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
