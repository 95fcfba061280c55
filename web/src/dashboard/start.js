import { readProblem, startCampaign } from "web/dashboard/api.js";
import { createAlert } from "web/dashboard/parts.js";
import { describeReading, readingOf } from "web/dashboard/reading.js";
import { card, el, fill } from "web/shared/dom.js";

// Fields that describe the problem go with the upload; the others are the campaign's options.
const optionFields = ["time", "seed", "islands", "topology"];

/** The form that uploads a problem and starts a campaign. `onStarted` gets its id, and how its files were read. */
export function createStartForm(onStarted) {
  const alert = createAlert();
  const problem = createDropZone("file", "Stops or problem", "CSV, xlsx, JSON, VRPLIB or Solomon");
  const fleet = createDropZone("fleet", "Fleet", "For a sheet of stops, unless you give a capacity below");
  const button = el("button.primary", {}, "Start");
  const review = el("div.stack", { id: "review", role: "status", hidden: true });
  // The warnings that the user has been shown. A search starts only when there are none, or none that are new.
  let shownWarnings;
  const text = (name, label, placeholder, more) =>
    el("label", {}, label, el("input", { name, placeholder, autocomplete: "off", ...more }));
  const select = (name, label, values) =>
    el(
      "label",
      {},
      label,
      el(
        "select",
        { name },
        values.map((value) => el("option", { value }, { "": "as in the file", true: "yes" }[value] ?? value)),
      ),
    );
  const form = el(
    "form.stack",
    { onsubmit: submit, oninput: ({ target }) => optionFields.includes(target.name) || forgetReview() },
    el("div.drop-zones", {}, problem.node, fleet.node),
    el(
      "div.fields",
      {},
      text("capacity", "Capacity", "from the file"),
      text("vehicles", "Vehicles", "unlimited"),
      text("time", "Time limit", "by size; or 30s, 10m"),
    ),
    el(
      "details",
      {},
      el("summary", {}, "More settings"),
      el(
        "div.fields",
        {},
        text("objectives", "Objectives", "such as cost,longestRoute"),
        text("lateCost", "Price of lateness", "as in the file"),
        text("travelCv", "Spread of travel times", "such as 20%"),
        text("serviceCv", "Spread of service times", "such as 20%"),
        text("demandCv", "Spread of demands", "such as 10%"),
        select("rounding", "Rounding of distances", ["", "none", "nearest", "tenths"]),
        select("stopOrder", "Order of deliveries and returns", ["", "any", "deliveriesFirst", "backhauls"]),
        select("divisible", "Divide orders that are too large", ["", "true"]),
        text("encoding", "Encoding of a text file", "such as windows-1251"),
        text("islands", "Islands", "such as ils,ga"),
        select("topology", "Topology", ["ring", "complete", "none"]),
        text("seed", "Seed", "1", { type: "number", min: -Number.MAX_SAFE_INTEGER, max: Number.MAX_SAFE_INTEGER }),
      ),
      el(
        "label.columns",
        {},
        "Column settings, one to a line",
        el("textarea", { name: "column", rows: 2, placeholder: "ready=Slot from\ndemand (kg)=Goods", spellcheck: "false" }),
      ),
    ),
    alert.node,
    review,
    el("div", {}, button),
  );

  async function submit(event) {
    event.preventDefault();
    if (problem.isEmpty()) return alert.show("Choose a file of stops or a problem first.");
    const given = [...new FormData(form)].filter(([, value]) => (value instanceof File ? value.name : value.trim()) !== "");
    const upload = new FormData();
    given.filter(([name]) => !optionFields.includes(name)).forEach(([name, value]) => upload.append(name, value));
    const { time, seed, islands, topology } = Object.fromEntries(given);
    const options = { time, topology, seed: seed && Number(seed), islands: islands?.split(",").map((kind) => kind.trim()) };
    alert.show();
    Object.assign(button, { disabled: true, textContent: "Reading…" });
    try {
      const read = await readProblem(upload);
      const reading = readingOf(read);
      const warnings = reading.warnings.join("\n");
      if (warnings !== "" && warnings !== shownWarnings) {
        shownWarnings = warnings;
        fill(review, el("h3", {}, "Check before you start"), describeReading(reading, { columnsOpen: true })).hidden = false;
        return;
      }
      onStarted((await startCampaign(read.problem, options)).id, reading);
      forgetReview();
    } catch (error) {
      forgetReview();
      alert.show(error.faults?.join("\n") ?? error.message);
    } finally {
      Object.assign(button, { disabled: false, textContent: review.hidden ? "Start" : "Start anyway" });
    }
  }

  function forgetReview() {
    review.hidden = true;
    if (!button.disabled) button.textContent = "Start";
    shownWarnings = undefined;
  }

  return {
    node: card("start", "New campaign", form),
    /** Takes files dropped on the page. Unless dropped on a zone alone, a fleet is known by its name. */
    drop(files, target) {
      const looksLikeFleet = (file) => /fleet|vehicle/i.test(file.name) && /\.(csv|tsv|txt|xlsx)$/i.test(file.name);
      const aimed = files.length === 1 ? [problem, fleet].find((zone) => zone.node.contains(target)) : undefined;
      if (files.length > 2) return alert.show("Drop one problem, or a sheet of stops and its fleet.");
      if (files.length === 2 && files.filter(looksLikeFleet).length !== 1)
        return alert.show("Drop each of the two files on its own box.");
      alert.show();
      files.forEach((file) => (aimed ?? (looksLikeFleet(file) ? fleet : problem)).take(file));
    },
  };
}

function createDropZone(name, title, hint) {
  const input = el("input", { type: "file", name, "aria-label": title, onchange: describe });
  const chosen = el("span.file-name");
  const clear = el("button", { type: "button", "aria-label": `Remove the file: ${title}`, onclick: () => take() }, "×");
  const node = el("div.drop-zone", {}, el("label", {}, input, el("strong", {}, title), chosen, el("span.note", {}, hint)), clear);

  function describe() {
    clear.hidden = input.files.length === 0;
    node.classList.toggle("filled", !clear.hidden);
    chosen.textContent = input.files[0]?.name ?? "Drop a file here, or choose one";
  }

  function take(file) {
    const transfer = new DataTransfer();
    if (file) transfer.items.add(file);
    input.files = transfer.files;
    input.dispatchEvent(new Event("input", { bubbles: true }));
    describe();
  }

  describe();
  return { node, take, isEmpty: () => input.files.length === 0 };
}
