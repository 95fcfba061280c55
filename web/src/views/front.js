import { axis, clickable, createChart } from "web/shared/chart.js";
import { themeColour } from "web/shared/colours.js";
import { card, el, fill } from "web/shared/dom.js";
import { number, objectiveNames } from "web/shared/format.js";
import { extent } from "web/shared/model.js";

const nameOf = (objective) => objectiveNames[objective] ?? objective;
const titleOf = (objective) => `${nameOf(objective)} (${["onTime", "profit"].includes(objective) ? "more" : "less"} is better)`;
const shade = (share) => `hsl(${Math.round(165 + 110 * share)}, 65%, ${Math.round(45 + 5 * share)}%)`;

/** The front as a plot. A third objective is the points' colour and size. The slider does for keys what clicking does. */
export function createFront(problem, choosePlan) {
  const { objectives } = problem;
  const chart = createChart("scatter", "The front: one point per plan. The slider below chooses a plan.");
  const slider = el("input", {
    type: "range",
    min: 1,
    "aria-label": "Plan",
    oninput: () => choosePlan(slider.valueAsNumber - 1),
  });
  const caption = el("output");
  const scale = el("p.legend");
  const hint = el("p.note", {}, "No plan here beats another on every count. Choose a point to see its plan.");
  const node = card("front", "Trade-offs", hint, chart.node, scale, el("div.slider", {}, slider, caption));
  const [across, up, third] = objectives;
  const isTime = (objective) => objective === "longestRoute" && problem.showsClock;
  const figure = (objective, value, digits) => (isTime(objective) ? problem.hours(value) : number(value, digits));
  const describe = (totals) => objectives.map((objective) => `${nameOf(objective)} ${figure(objective, totals[objective], 2)}`);

  function ticksOf(objective, plans) {
    if (!isTime(objective)) return { maxRotation: 0, precision: objective === "vehicles" ? 0 : undefined };
    const [low, high] = extent(plans.map((plan) => plan.totals[objective] / problem.minute));
    const step = [1, 5, 15, 30, 60, 120].find((minutes) => high - low <= 6 * minutes);
    return { maxRotation: 0, stepSize: step && step * problem.minute, callback: problem.hours };
  }

  return {
    node,
    show(plans, chosen) {
      node.hidden = objectives.length < 2 || plans.length === 0;
      if (node.hidden) return;
      const data = plans.map(({ totals }, index) => ({ x: totals[across], y: totals[up], totals, index }));
      const [low, high] = extent(plans.map((plan) => plan.totals[third]));
      const shares = plans.map((plan) => (plan.totals[third] - low) / (high - low || 1));
      const points = {
        data,
        showLine: !third,
        borderWidth: 1,
        borderColor: themeColour("faint"),
        pointBorderColor: themeColour("card"),
        pointBackgroundColor: third ? shares.map(shade) : themeColour("accent"),
        pointRadius: third ? shares.map((share) => 4 + 4 * share) : 5,
        pointHoverRadius: 8,
        pointHitRadius: 12,
      };
      const ring = {
        data: [data[chosen]],
        pointRadius: 11,
        pointHoverRadius: 11,
        borderWidth: 2,
        hoverBorderWidth: 2,
        borderColor: themeColour("text"),
        backgroundColor: "transparent",
      };
      const scaleOf = (objective) => axis(titleOf(objective), { grace: "4%", ticks: ticksOf(objective, plans) });
      const callbacks = { title: ([mark]) => mark && `Plan ${mark.raw.index + 1}`, label: (mark) => describe(mark.raw.totals) };
      chart.draw(
        { datasets: [points, ring] },
        {
          interaction: { mode: "nearest", intersect: true },
          scales: { x: scaleOf(across), y: scaleOf(up) },
          plugins: {
            legend: { display: false },
            tooltip: { displayColors: false, filter: (mark) => mark.datasetIndex === 0, callbacks },
          },
          ...clickable((datum) => choosePlan(datum.index)),
        },
      );
      const ramp = el("span.ramp", { style: { background: `linear-gradient(90deg, ${[0, 0.5, 1].map(shade)})` } });
      fill(scale, third && el("span", {}, `${titleOf(third)}: ${figure(third, low)}`, ramp, figure(third, high)));
      const text = `Plan ${chosen + 1} of ${plans.length}: ${describe(plans[chosen].totals).join(", ")}`;
      Object.assign(slider, { max: plans.length, value: chosen + 1, disabled: plans.length < 2, ariaValueText: text });
      fill(caption, text);
    },
  };
}
