import { clickable, createChart } from "web/shared/chart.js";
import { bad, themeColour, warning } from "web/shared/colours.js";
import { card, el } from "web/shared/dom.js";
import { shorten } from "web/shared/format.js";
import { goodsLines } from "web/shared/goods.js";
import { drivesOf, extent, spanText, windowText } from "web/shared/model.js";
import { createPager } from "web/shared/paging.js";

/** Every route's day on one axis: its shift, driving, waiting, serving, reloads, breaks, and the stops that miss their windows. */
export function createTimeline(problem, chooseRoute) {
  const chart = createChart("bar", "Timeline of the routes. The table of stops gives the same times.");
  const pager = createPager("routes", 15, draw);
  let axis;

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
    const bar = (route, x, about) => ({ x, y: label(route), route, ...about });
    const visits = (test) => stops.filter(test).map((stop) => bar(stop.route, [stop.start, stop.leave], { stop }));
    const pauses = (test) =>
      routes.flatMap((route) => route.breaks.filter(test).map((pause) => bar(route, [pause.start, pause.end], { pause })));
    const reloads = routes.flatMap((route) => route.reloads);
    const atReload = (reload, span) => bar(reload.route, span, { reload });
    const waits = [
      ...stops.flatMap((stop) => stop.waits.map((span) => bar(stop.route, span, { stop }))),
      ...reloads.flatMap((reload) => reload.waits.map((span) => atReload(reload, span))),
      ...routes.flatMap((route) => route.waitsAtEnd.map((span) => bar(route, span))),
    ];
    const drives = routes.flatMap((route) => drivesOf(route).map((span) => bar(route, span)));
    const shifts = routes.filter((route) => route.shift).map((route) => bar(route, within(route.shift, axis)));
    const isLate = (stop) => stop.late > 0;
    const isRest = (pause) => pause.isRest;
    const datasets = [
      series("Late", bad, 16, visits(isLate)),
      series("At a stop", themeColour("accent"), 16, visits(not(isLate))),
      series(
        "Reload",
        themeColour("text"),
        20,
        reloads.map((reload) => atReload(reload, [reload.start, reload.end])),
      ),
      series("Break", themeColour("break"), 12, pauses(not(isRest))),
      series("Rest", themeColour("rest"), 12, pauses(isRest)),
      series("Waiting", warning, 8, waits),
      series("Driving", themeColour("faint"), 4, drives),
      series("Shift", themeColour("accent-soft"), 22, shifts),
    ].filter((dataset) => dataset.data.length > 0);
    const tooltip = {
      displayColors: false,
      callbacks: {
        title: ([mark]) => mark.raw.stop?.customer ?? (mark.raw.pause ?? mark.raw.reload ?? mark.raw.route).name,
        label: (mark) => describe(mark.raw),
      },
    };
    chart.draw(
      { labels: routes.map(label), datasets },
      {
        indexAxis: "y",
        interaction: { mode: "nearest", intersect: true },
        scales: { x: axis, y: { grid: { display: false }, ticks: { autoSkip: false } } },
        plugins: { tooltip },
        ...clickable(({ route, stop }) => chooseRoute(route, stop)),
      },
      70 + 28 * routes.length,
    );
  }

  function describe({ route, stop, pause, reload }) {
    if (reload) return `Arrives ${problem.time(reload.arrival)}, leaves ${problem.time(reload.leave)}`;
    if (pause) return spanText(problem, [pause.start, pause.end]);
    if (stop)
      return [
        `Arrives ${problem.time(stop.arrival)}, leaves ${problem.time(stop.leave)}`,
        `Window: ${windowText(problem, stop)}`,
        ...goodsLines(problem, stop),
      ];
    const day = `${problem.time(route.departure)} to ${problem.time(route.end)}`;
    return route.shift ? [day, `Shift: ${spanText(problem, route.shift)}`] : day;
  }

  const hint = el("p.note", {}, "Choose a route to see its stops against their windows.");
  const node = card("timeline", "Timeline", hint, chart.node, pager.node);
  return {
    node,
    show(plan, route) {
      node.hidden = plan.routes.length === 0;
      axis = timeAxis(problem, hoursOf(plan.routes));
      pager.show(plan.routes, route?.index);
    },
  };
}

const not = (test) => (item) => !test(item);

/** From the first departure to the last end, and over the shifts too unless they would dwarf the routes. */
function hoursOf(routes) {
  const [first, last] = extent(routes.flatMap((route) => [route.departure, route.end]));
  const [opens, closes] = extent([first, last, ...routes.flatMap((route) => route.shift ?? [])]);
  return closes - opens <= 3 * (last - first) ? [opens, closes] : [first, last];
}

function within([from, to], axis) {
  return [Math.max(from, axis.min ?? axis.suggestedMin), Math.min(to, axis.max ?? axis.suggestedMax)];
}

function timeAxis(problem, [first, last]) {
  const ticks = { callback: problem.time, maxRotation: 0, autoSkipPadding: 12 };
  if (!problem.showsClock) return { type: "linear", beginAtZero: false, suggestedMin: first, suggestedMax: last, ticks };
  const minutes = (last - first) / problem.minute;
  const stepSize =
    problem.minute * ([15, 30, 60, 120, 360].find((step) => minutes <= 14 * step) ?? 1440 * Math.ceil(minutes / 20000));
  return {
    type: "linear",
    min: stepSize * Math.floor(first / stepSize),
    max: stepSize * Math.ceil(last / stepSize),
    ticks: { ...ticks, stepSize },
  };
}
