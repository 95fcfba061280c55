// The address's fragment is the id of the campaign on show; without one, the page shows the form and the list.
import { createCampaignPage } from "web/dashboard/campaign.js";
import { createCampaignList } from "web/dashboard/list.js";
import { createStartForm } from "web/dashboard/start.js";
import { el, fill } from "web/shared/dom.js";

const main = document.querySelector("main");
const readings = new Map();
// One form for the life of the page, so that its files and settings are still there for the next try.
const form = createStartForm((id, reading) => {
  readings.set(id, reading);
  location.hash = id;
});
let leaving;

function navigate() {
  leaving?.abort();
  leaving = new AbortController();
  document.title = "Islands";
  const id = location.hash.slice(1);
  if (id) fill(main, createCampaignPage(id, readings.get(id), leaving.signal));
  else fill(main, el("h1", {}, "Plan routes"), form.node, createCampaignList(leaving.signal));
}

addEventListener("hashchange", navigate);
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  if (event.dataTransfer.files.length === 0) return;
  event.preventDefault();
  location.hash = "";
  form.drop([...event.dataTransfer.files], event.target);
});
navigate();
