// The server's token. It is kept for this tab only, and travels in a header, never in an address.
import { el } from "web/shared/dom.js";

const key = "islands-token";
let asking;

export function currentToken() {
  return sessionStorage.getItem(key);
}

/** Asks for the token, and resolves once one is stored. Requests that are refused together share one question. */
export function askForToken() {
  asking ??= new Promise((resolve) => {
    const input = el("input", {
      type: "password",
      required: true,
      autocomplete: "off",
      pattern: "[ -~]+",
      title: "Letters, digits and signs of ASCII",
    });
    const form = el(
      "form.stack",
      { onsubmit: submit },
      el("h2", { id: "token-title" }, "This server needs its token"),
      currentToken() && el("p.error", { role: "alert" }, "The server did not accept that token."),
      el("label", {}, "Token", input),
      el("p.note", {}, "It is the value of ISLANDS_TOKEN where the server runs."),
      el("button.primary", {}, "Continue"),
    );
    // Nothing works without the token, so the dialog comes back if Escape closes it.
    const dialog = el(
      "dialog.card",
      { "aria-labelledby": "token-title", onclose: () => dialog.isConnected && dialog.showModal() },
      form,
    );

    function submit(event) {
      event.preventDefault();
      sessionStorage.setItem(key, input.value.trim());
      dialog.remove();
      asking = undefined;
      resolve();
    }

    document.body.append(dialog);
    dialog.showModal();
  });
  return asking;
}
