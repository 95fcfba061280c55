import { el } from "web/shared/dom.js";

/** A table cell's content for a stop or an unserved customer: its id, and below it the lines on its `goods`, then its notes. */
export function nameWithNotes(problem, id, goods = []) {
  const notes = Object.entries(problem.customers.get(id)?.notes ?? {});
  return [
    el("span.name", {}, id),
    goods.map((line) => el("span.stop-note.goods", {}, line)),
    notes.map(([name, text]) => el("span.stop-note", {}, `${name}: ${text}`)),
  ];
}
