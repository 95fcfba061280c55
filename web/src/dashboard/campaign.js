import { createActions } from "web/dashboard/actions.js";
import { campaignApi, pause } from "web/dashboard/api.js";
import { createImprovements } from "web/dashboard/improvements.js";
import { createIslands } from "web/dashboard/islands.js";
import { createAlert, hasEnded, stateBadge } from "web/dashboard/parts.js";
import { describeReading, isEmpty } from "web/dashboard/reading.js";
import { destroyCharts } from "web/shared/chart.js";
import { card, el, fill } from "web/shared/dom.js";
import { duration, money } from "web/shared/format.js";
import { describeProblem } from "web/shared/model.js";
import { createProgress } from "web/views/progress.js";
import { createResultView } from "web/views/result.js";

/** One campaign, live, until `signal` is aborted. `reading` tells how its files were read, if it was started from this page. */
export function createCampaignPage(id, reading, signal) {
  const api = campaignApi(id, signal);
  let status, resultView;
  let watching = false;
  let drawing = false;
  let drawnVersion, drawnElapsed;
  let newBestPlans = [];

  const [title, badge, standing] = [
    el("h1", {}, "Campaign"),
    el("span", { id: "state", role: "status" }),
    el("p.note", { id: "standing" }),
  ];
  const bar = el("progress", { "aria-label": "Share of the search done", hidden: true });
  const [connection, failure, drawFailure, actionFailure] = [createAlert(), createAlert(), createAlert(), createAlert()];
  const actions = createActions(api, actionFailure, (latest) => (show(latest), watch()));
  const islands = createIslands();
  const progress = createProgress();
  const improvements = createImprovements();
  const search = el("div.pair", { hidden: true }, islands.node, progress.node);
  const node = el(
    "div.stack",
    {},
    el("div.campaign-head", {}, el("div.heading", {}, title, badge, standing), actions.node),
    bar,
    [connection, failure, drawFailure, actionFailure].map((alert) => alert.node),
    reading && !isEmpty(reading) && card("notices", "Notes on the file", describeReading(reading)),
    search,
    improvements.node,
  );

  function show(latest) {
    if (latest.state !== status?.state) fill(badge, stateBadge(latest.state));
    status = latest;
    title.textContent = status.name || status.id;
    document.title = `${title.textContent} · Islands`;
    const best = Number.isFinite(status.bestCost) ? `best cost ${money(status.bestCost)}` : "no feasible plan";
    const limit = status.timeLimit ? ` of ${duration(status.timeLimit)}` : "";
    standing.textContent = `Searched ${duration(status.elapsed)}${limit} · ${best}${status.state === "running" ? " so far" : ""}`;
    Object.assign(bar, { value: status.fraction, hidden: status.state === "finished" });
    failure.show(status.error ?? "");
    search.hidden = false;
    actions.show(status);
    islands.show(status);
    draw();
  }

  /** Follows the event stream until the campaign has ended, and connects again when it breaks. */
  async function watch() {
    if (watching) return;
    watching = true;
    while (!signal.aborted) {
      try {
        for await (const latest of api.events()) {
          connection.show();
          show(latest);
        }
        if (status && hasEnded(status)) break;
      } catch (error) {
        connection.show(error.passing ? `${error.message} Trying again…` : error.message);
        if (!error.passing) break;
      }
      await pause(2000, signal);
    }
    watching = false;
  }

  /** Catches up with the trace and the result. The longer that takes, the longer it rests, to leave the cores to the search. */
  async function draw() {
    if (drawing) return;
    drawing = true;
    while (!signal.aborted && (drawnElapsed !== status.elapsed || drawnVersion !== versionOf(status))) {
      const [began, drawn] = [performance.now(), status];
      try {
        if (drawn.resultVersion > 0 && drawnVersion !== versionOf(drawn)) {
          await drawResult();
          newBestPlans = await api.improvements();
        }
        improvements.show(newBestPlans, drawn);
        progress.show(await api.trace(), drawn.elapsed);
        drawFailure.show();
        [drawnVersion, drawnElapsed] = [versionOf(drawn), drawn.elapsed];
      } catch (error) {
        if (connection.node.hidden) drawFailure.show(error.message);
        if (!error.passing) break;
      }
      await pause(500 + 3 * (performance.now() - began), signal);
    }
    drawing = false;
  }

  async function drawResult() {
    if (!resultView) {
      resultView = createResultView(describeProblem(await api.problem()));
      resultView.node.hidden = true;
      node.append(resultView.node);
    }
    const result = await api.result();
    resultView.node.hidden = false;
    resultView.show(result);
  }

  signal.addEventListener("abort", () => {
    resultView?.destroy();
    destroyCharts(node);
  });
  progress.node.hidden = true;
  watch();
  return node;
}

function versionOf(status) {
  return `${status.resultVersion} ${status.state}`;
}
