import { el } from "web/shared/dom.js";

const badgeClasses = { running: ".busy", finished: ".good", failed: ".bad" };

export function hasEnded({ state }) {
  return !["queued", "running"].includes(state);
}

export function stateBadge(state) {
  return el(`span.badge${badgeClasses[state] ?? ""}`, {}, state);
}

/** A line for an error. It is announced when it changes, and takes no room while there is none. */
export function createAlert() {
  const node = el("p.error", { role: "alert", hidden: true });
  return {
    node,
    show(message = "") {
      node.hidden = message === "";
      if (node.textContent !== message) node.textContent = message;
    },
  };
}
