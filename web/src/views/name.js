import { el } from "web/shared/dom.js";

/** A table cell's content for a stop or an unserved customer: its id, and below it a line for each of its notes. */
export function nameWithNotes(problem, id) {
  const notes = Object.entries(problem.customers.get(id)?.notes ?? {});
  return [el("span.name", {}, id), notes.map(([name, text]) => el("span.stop-note", {}, `${name}: ${text}`))];
}
