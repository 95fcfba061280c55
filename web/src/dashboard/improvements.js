import { describeSources, drawMark } from "web/dashboard/sources.js";
import { axis, createChart } from "web/shared/chart.js";
import { themeColour } from "web/shared/colours.js";
import { card, choice, el, fill } from "web/shared/dom.js";
import { alike, count, duration, money, number } from "web/shared/format.js";
import { createTable } from "web/shared/paging.js";

const [costHeight, laneHeight, axisHeight, namesWidth] = [220, 20, 55, 96];

/** The best cost over time, a lane of marks for each source of new best plans, and the totals, which are also the legend. */
export function createImprovements() {
  let plans, status;
  let closeUp = false;
  const chart = createChart("scatter", "The best cost over the time searched, with each new best plan marked by its source.");
  const table = createTable("sources", 16);
  const note = el("p.note");
  const period = el("select", { "aria-label": "Period of the chart", hidden: true, onchange: draw });
  const range = choice("Plans in the chart", ["All", "Later half"], (index) => ((closeUp = index === 1), draw()));
  const body = el("div.pair", {}, el("div", {}, el("div.chart-tools", {}, range, period), chart.node), table.node);
  const node = card("improvements", "What made each new best plan", note, body);
  node.hidden = true;

  function draw() {
    const sources = describeSources(status);
    const isFront = status.front[0]?.length > 1;
    const total = sources.reduce((sum, source) => sum + source.plans, 0);
    const thinned = plans.length < total;
    fill(
      note,
      `${count(total, "new best plan")}${period.hidden ? "" : " over all periods"}.`,
      isFront && " Each plan that joined the front counts, though many leave the best cost as it is.",
      thinned && " The chart leaves out those that saved least.",
    );
    const saving = alike(
      sources.map((source) => source.saving),
      2,
    );
    table.show(
      [
        { title: "Source", wide: true, cell: describe },
        { title: "Plans", numeric: true, cell: (source) => number(source.plans, 0) },
        { title: "Saving", numeric: true, cell: (source) => saving(source.saving) },
      ],
      sources,
    );

    const own = plans
      .filter((plan) => period.hidden || plan.period === period.value)
      .map((plan, index, all) => ({ ...plan, isStep: Number.isFinite(plan.cost) && plan.cost !== all[index - 1]?.cost }));
    plot(closeUp ? own.slice(Math.floor(own.length / 2)) : own, sources);
  }

  function plot(shown, sources) {
    const pointOf = (plan, y = plan.cost) => ({ x: plan.seconds, y, cost: plan.cost });
    const feasible = shown.filter((plan) => Number.isFinite(plan.cost));
    const end = Math.max(status.elapsed, shown.at(-1)?.seconds ?? 0);
    const line = {
      label: "Best cost",
      yAxisID: "y",
      data: feasible.concat(feasible.slice(-1).map((plan) => ({ ...plan, seconds: end }))).map((plan) => pointOf(plan)),
      borderColor: themeColour("muted"),
      borderWidth: 1.5,
      showLine: true,
      stepped: true,
      pointRadius: 0,
      pointHitRadius: 0,
      order: Infinity,
    };
    const marks = sources.flatMap((source) => {
      const own = shown.filter((plan) => plan.source === source.source);
      // Rare sources are drawn over frequent ones.
      const style = { label: source.name, pointStyle: drawMark(source), order: own.length, clip: false };
      return [
        { ...style, yAxisID: "y", data: own.filter((plan) => plan.isStep).map((plan) => pointOf(plan)) },
        { ...style, yAxisID: "lanes", data: own.map((plan) => pointOf(plan, source.name)) },
      ];
    });
    const lanesHeight = laneHeight * (sources.length + 1);
    // On a phone, the chart would cut off the names of the lanes.
    const afterFit = (scale) => (scale.width = Math.max(scale.width, namesWidth));
    // The plans of one round share a place in their lane, and the tooltip tells of the last.
    const filter = (mark, _, all) => mark === all.findLast((other) => other.datasetIndex > 0);
    const label = (mark) => `${mark.dataset.label} after ${duration(mark.raw.x)}: best cost ${money(mark.raw.cost)}`;
    chart.draw(
      { datasets: [line, ...marks] },
      {
        interaction: { mode: "nearest", intersect: false },
        scales: {
          x: axis("Seconds", { min: closeUp ? shown[0]?.seconds : 0, max: end, ticks: { maxRotation: 0, includeBounds: false } }),
          lanes: {
            type: "category",
            axis: "y",
            labels: sources.map((source) => source.name),
            offset: true,
            stack: "plans",
            stackWeight: lanesHeight,
            grid: { display: false },
            afterFit,
            ticks: { autoSkip: false, font: { size: 11 } },
          },
          y: axis("Best cost", { grace: "5%", offset: true, stack: "plans", stackWeight: costHeight, afterFit }),
        },
        plugins: {
          legend: { display: false },
          tooltip: { displayColors: false, filter, callbacks: { title: () => "", label } },
        },
      },
      costHeight + lanesHeight + axisHeight,
    );
  }

  return {
    node,
    /** `list` holds the new best plans { seconds, period, source, cost }, and `latest` is the status that has their totals. */
    show(list, latest) {
      [plans, status] = [list, latest];
      node.hidden = status.resultVersion === 0;
      body.hidden = status.improvements.length === 0;
      const periods = [...new Set(status.islands.map((island) => island.period).filter(Boolean))];
      if (period.length !== periods.length) period.replaceChildren(...periods.map((id) => new Option(`Period ${id}`, id)));
      period.hidden = periods.length === 0;
      if (body.hidden) fill(note, "None is on record. The first release of Islands did not keep such a record.");
      else draw();
    },
  };
}

function describe(source) {
  return el("div.source", {}, drawMark(source), source.name, source.meaning && el("span.note", {}, source.meaning));
}
