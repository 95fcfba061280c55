import { hasEnded } from "web/dashboard/parts.js";
import { el } from "web/shared/dom.js";

const formats = { html: "Report (HTML)", xlsx: "Workbook (xlsx)", csv: "CSV", geojson: "GeoJSON", json: "JSON" };

/** Stop, resume, download and delete. `onStatus` gets the campaign's status after a stop or a resume. */
export function createActions(api, alert, onStatus) {
  let status;
  const format = el(
    "select",
    { "aria-label": "Format" },
    Object.entries(formats).map(([value, name]) => el("option", { value }, name)),
  );
  const stop = action("Stop", async () => onStatus(await api.stop()));
  const resume = action("Resume", async () => onStatus(await api.resume()));
  const download = el("span.download", {}, format, action("Download", save));
  const remove = action("Delete", async () => {
    if (!confirm("Delete this campaign and its plans? This cannot be undone.")) return;
    await api.remove();
    location.hash = "";
  });
  const node = el("div.actions", { hidden: true }, stop, resume, remove, download);

  function action(name, work) {
    const button = el("button", { type: "button", onclick: run }, name);
    async function run() {
      if (button.ariaBusy) return;
      button.ariaBusy = "true";
      alert.show();
      await work().catch((error) => alert.show(error.message));
      button.ariaBusy = null;
    }
    return button;
  }

  async function save() {
    const extension = format.value;
    const href = URL.createObjectURL(await api.file(extension));
    el("a", { href, download: `${status.name || status.id}-plan.${extension}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  }

  return {
    node,
    show(newStatus) {
      status = newStatus;
      const hadFocus = [stop, resume].includes(document.activeElement);
      node.hidden = false;
      stop.hidden = hasEnded(status);
      resume.hidden = !["stopped", "failed"].includes(status.state);
      download.hidden = status.resultVersion === 0;
      if (hadFocus) (stop.hidden ? resume : stop).focus({ preventScroll: true });
    },
  };
}
