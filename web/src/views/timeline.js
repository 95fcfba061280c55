import { clickable, createChart } from "web/shared/chart.js";
import { bad, themeColour, warning } from "web/shared/colours.js";
import { card, el } from "web/shared/dom.js";
import { shorten } from "web/shared/format.js";
import { extent, windowText } from "web/shared/model.js";
import { createPager } from "web/shared/paging.js";

/** Every route's day on one axis: driving, waiting, serving, and the stops that miss their windows. */
export function createTimeline(problem, chooseRoute) {
  const chart = createChart("bar", "Timeline of the routes. The table of stops gives the same times.");
  const pager = createPager("routes", 15, draw);
  let hours;

  function draw(routes) {
    const label = (route) => shorten(route.name, 20);
    const stops = routes.flatMap((route) => route.stops);
    const series = (name, backgroundColor, barThickness, data) => ({
      label: name,
      backgroundColor,
      barThickness,
      data,
      grouped: false,
      minBarLength: 2,
      borderSkipped: false,
      borderRadius: 2,
    });
    const bars = (list, from, to) =>
      list.map((stop) => ({ x: [stop[from], stop[to]], y: label(stop.route), route: stop.route, stop }));
    const datasets = [
      series(
        "Late",
        bad,
        16,
        bars(
          stops.filter((stop) => stop.late > 0),
          "start",
          "leave",
        ),
      ),
      series(
        "At a stop",
        themeColour("accent"),
        16,
        bars(
          stops.filter((stop) => stop.late === 0),
          "start",
          "leave",
        ),
      ),
      series(
        "Waiting",
        warning,
        8,
        bars(
          stops.filter((stop) => stop.wait > 0),
          "arrival",
          "start",
        ),
      ),
      series(
        "Driving",
        themeColour("faint"),
        4,
        routes.map((route) => ({ x: [route.departure, route.end], y: label(route), route })),
      ),
    ].filter((dataset) => dataset.data.length > 0);
    const tooltip = {
      displayColors: false,
      callbacks: { title: ([mark]) => mark.raw.stop?.customer ?? mark.raw.route.name, label: (mark) => describe(mark.raw) },
    };
    chart.draw(
      { labels: routes.map(label), datasets },
      {
        indexAxis: "y",
        interaction: { mode: "nearest", intersect: true },
        scales: { x: timeAxis(problem, hours), y: { grid: { display: false }, ticks: { autoSkip: false } } },
        plugins: { tooltip },
        ...clickable(({ route, stop }) => chooseRoute(route, stop)),
      },
      70 + 28 * routes.length,
    );
  }

  function describe({ route, stop }) {
    if (!stop) return `${problem.time(route.departure)} to ${problem.time(route.end)}`;
    return [`Arrives ${problem.time(stop.arrival)}, leaves ${problem.time(stop.leave)}`, `Window: ${windowText(problem, stop)}`];
  }

  const hint = el("p.note", {}, "Choose a route to see its stops against their windows.");
  const node = card("timeline", "Timeline", hint, chart.node, pager.node);
  return {
    node,
    show(plan, route) {
      node.hidden = plan.routes.length === 0;
      hours = extent(plan.routes.flatMap((each) => [each.departure, each.end]));
      pager.show(plan.routes, route?.index);
    },
  };
}

function timeAxis(problem, [first, last]) {
  const ticks = { callback: problem.time, maxRotation: 0, autoSkipPadding: 12 };
  if (!problem.showsClock) return { type: "linear", beginAtZero: false, suggestedMin: first, suggestedMax: last, ticks };
  const stepSize = [15, 30, 60, 120, 360].find((step) => last - first <= 14 * step) ?? 1440 * Math.ceil((last - first) / 20000);
  return {
    type: "linear",
    min: stepSize * Math.floor(first / stepSize),
    max: stepSize * Math.ceil(last / stepSize),
    ticks: { ...ticks, stepSize },
  };
}
