import { createChart } from "web/shared/chart.js";
import { seriesColour } from "web/shared/colours.js";
import { card, swatch } from "web/shared/dom.js";
import { alike, percent } from "web/shared/format.js";
import { tolerance } from "web/shared/model.js";
import { createTable } from "web/shared/paging.js";

const names = {
  fixed: "Vehicles",
  distance: "Distance",
  fuel: "Fuel",
  waiting: "Waiting",
  lateness: "Lateness",
  overtime: "Overtime",
  failures: "Failures",
  missedPrizes: "Missed prizes",
  duration: "Time on duty",
  driving: "Driving time",
  service: "Service time",
  tolls: "Tolls",
};

/** What the plan's cost is made of. */
export function createCosts() {
  const chart = createChart("bar", "The parts of the cost. The table below gives the same figures.");
  const table = createTable("costs", Object.keys(names).length + 1);
  const node = card("costs", "Cost breakdown", chart.node, table.node);
  return {
    node,
    show(plan) {
      const parts = Object.entries(names)
        .filter(([key]) => plan.costs?.[key] > tolerance)
        .map(([key, name], index) => ({ name, value: plan.costs[key], colour: seriesColour(index) }));
      node.hidden = parts.length === 0;
      const total = plan.totals.cost;
      const cost = alike(
        parts.map((part) => part.value),
        2,
      );
      const datasets = parts.map((part) => ({
        label: part.name,
        data: [part.value],
        backgroundColor: part.colour,
        barThickness: 28,
      }));
      const scales = { x: { stacked: true, display: false, max: total }, y: { stacked: true, display: false } };
      chart.draw({ labels: [""], datasets }, { indexAxis: "y", scales, plugins: { legend: { display: false } } }, 44);
      table.show(
        [
          { title: "Part", cell: (part) => [part.colour && swatch(part.colour), part.name] },
          { title: "Cost", numeric: true, cell: (part) => cost(part.value) },
          { title: "Share", numeric: true, cell: (part) => percent(part.value / total) },
        ],
        [...parts, { name: "Total", value: total }],
      );
    },
  };
}
