// What the server said on reading the uploaded files.
import { el } from "web/shared/dom.js";

/** The warnings, other notes and columns in an answer of POST /v1/problems. */
export function readingOf({ notices, inspection: { warnings, columns } }) {
  return { warnings, notes: notices.filter((notice) => !warnings.includes(notice)), columns };
}

export function isEmpty({ warnings, notes, columns }) {
  return warnings.length + notes.length + columns.length === 0;
}

export function describeReading({ warnings, notes, columns }, { columnsOpen = false } = {}) {
  const row = (tag, cells) =>
    el(
      "tr",
      {},
      cells.map((cell) => el(tag, {}, cell)),
    );
  const rows = columns.map(({ table, column, header, field, detail }) =>
    row("td", [`${table} ${column}`, header, `${field ?? "not used"}${detail ? ` (${detail})` : ""}`]),
  );
  const table = el("table", {}, el("thead", {}, row("th", ["Column", "Header", "Read as"])), el("tbody", {}, rows));
  return el(
    "div.reading",
    {},
    warnings.map((warning) => el("p.warning", {}, warning)),
    notes.map((note) => el("p.note", {}, note)),
    columns.length > 0 && el("details", { open: columnsOpen }, el("summary", {}, "How each column was read"), table),
  );
}
