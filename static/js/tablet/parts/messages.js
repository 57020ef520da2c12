// The lines that say what has just happened, and what has gone wrong.

import { StorageError } from "../data/database.js";
import { StaleDraft } from "../data/drafts.js";
import { Unreachable } from "../data/server.js";
import { gettext } from "../texts.js";
import { h } from "./dom.js";

const SHOWN_MS = 5000;
let timer;

// An error whose message is shown to the inspector as it is.
export class Refusal extends Error {}

export function say(text) {
  const line = document.getElementById("said");
  line.replaceChildren(h("p", {}, text));
  document.getElementById("problem").replaceChildren();
  clearTimeout(timer);
  timer = setTimeout(clearSaid, SHOWN_MS);
}

// Clears the success message, so that an earlier "Saved" does not seem to be about a new form.
export const clearSaid = () => document.getElementById("said").replaceChildren();

// A problem stays until it is closed, or something succeeds.
export function report(error) {
  const line = document.getElementById("problem");
  const close = h("button.button", { onclick: () => line.replaceChildren() }, gettext("Close"));
  line.replaceChildren(h("div.notice.error", {}, h("p", {}, explain(error)), close));
  clearSaid();
}

function explain(error) {
  if (error instanceof Refusal) return error.message;
  if (error instanceof Unreachable) return gettext("This needs a connection to the server, and a login.");
  if (error instanceof StaleDraft) return gettext("Not saved: this entry was continued in another tab. This tab now shows what is stored.");
  if (error.isFull) return gettext("Not saved: the tablet's storage is full. Send the outbox or free some space, then try again.");
  if (error instanceof StorageError) {
    return gettext("Not saved: the tablet's storage does not answer (%(cause)s). Try again, or restart the app.", { cause: error.message });
  }
  return gettext("Something went wrong (%(cause)s). What was saved is safe. Restart the app.", { cause: error.message });
}

// Shows every unhandled promise rejection to the inspector, whichever handler it comes from.
export function reportAllFailures() {
  addEventListener("unhandledrejection", (event) => {
    report(event.reason);
    if ([Refusal, StaleDraft, Unreachable, StorageError].some((kind) => event.reason instanceof kind)) event.preventDefault();
  });
}

// To be called only once the write has committed.
export function saved(label) {
  say([gettext("Saved on this tablet"), label].filter(Boolean).join(": "));
}
