// Posts forms, and shows their answers. All markup comes from the server.

import { refresh } from "./live.js";
import { element, fieldsOf, FROM_SCRIPT, notice, settle } from "./page.js";
import { release } from "./redraw.js";

const ANSWER_MILLIS = 4000;
const REFUSAL_MILLIS = 1500;
const REQUEST_MILLIS = 180_000;

/** @typedef {FormData | URLSearchParams} Body */

let answerTimer = 0;

/** Sends the request again that got no answer. */
let askAgain = () => {};

function closeAnswer() {
  clearTimeout(answerTimer);
  element("answer").replaceChildren();
  element("main").inert = false;
}

/**
 * Good news fades, and all else stays until its button is pressed. While a page is locked, a second tap does nothing.
 * @param {string} markup
 * @param {{fades?: boolean, locks?: boolean}} manner
 */
function showAnswer(markup, { fades = false, locks = false }) {
  closeAnswer();
  element("answer").innerHTML = markup;
  element("main").inert = locks;
  if (fades) answerTimer = window.setTimeout(closeAnswer, ANSWER_MILLIS);
}

/**
 * Shows an answer within its form, and marks the fields that it finds fault with.
 * @param {HTMLFormElement} form
 * @param {string} markup
 */
function showReply(form, markup) {
  const reply = /** @type {HTMLElement} */ (form.querySelector(".reply"));
  reply.innerHTML = markup;
  const faulty = [...reply.querySelectorAll("[data-field]")].map((fault) => fault.getAttribute("data-field"));
  for (const field of fieldsOf(form)) {
    field.ariaInvalid = faulty.includes(field.name) ? "true" : null;
    if (field.ariaInvalid) field.closest("details")?.setAttribute("open", "");
  }
  if (form.closest("dialog")) {
    reply.scrollIntoView({ block: "nearest" });
    reply.querySelectorAll("button").forEach(settle);
  }
}

/**
 * Gives a form a new id. The server books each id once, so only a form that has had its answer may get another.
 * @param {HTMLFormElement} form
 */
export function renew(form) {
  const id = [...crypto.getRandomValues(new Uint8Array(16))].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  form.querySelector(":scope > [name=form]")?.setAttribute("value", id);
}

/**
 * What a form posts. One that amends leaves out the fields that were not changed, but not the one that names its subject.
 * Null if a file has been saved since it was chosen, after which a browser no longer reads it. The form then says so.
 * @param {HTMLFormElement} form
 * @returns {Promise<?Body>}
 */
async function bodyOf(form) {
  const data = new FormData(form);
  for (const field of /** @type {NodeListOf<HTMLInputElement>} */ (form.querySelectorAll("input:enabled, select:enabled"))) {
    const file = field.files?.[0];
    if (field.value === field.dataset.was && !field.readOnly) data.delete(field.name);
    if (field.type === "checkbox" && !field.checked) data.set(field.name, "");
    try {
      if (file) data.set(field.name, new Blob([await file.arrayBuffer()]), file.name);
    } catch {
      field.value = "";
      showReply(form, notice(`${file?.name} has changed since you chose it, and nothing was sent. Choose it again.`, "warn").outerHTML);
      return null;
    }
  }
  return form.enctype === "multipart/form-data" ? data : new URLSearchParams(/** @type {any} */ (data));
}

/**
 * Posts a body. The answer is `open` if it is to be posted again: it may or may not have been booked, or the session
 * has ended. It `stays` if it holds something to copy.
 * @param {string} action
 * @param {Body} body
 * @returns {Promise<{markup: string, good?: boolean, open?: boolean, stays?: boolean, next?: ?string}>}
 */
export async function ask(action, body) {
  try {
    const response = await fetch(action, { method: "POST", headers: FROM_SCRIPT, body, signal: AbortSignal.timeout(REQUEST_MILLIS) });
    const text = await response.text();
    const isMarkup = !text || response.headers.get("Content-Type")?.startsWith("text/html");
    const markup = isMarkup ? text : notice(JSON.parse(text).detail, "bad").outerHTML;
    const open = response.status >= 502 || response.status === 401;
    return { markup, good: response.ok, open, stays: response.status === 201, next: response.headers.get("Location") };
  } catch {
    return { markup: notice("No answer came. Asking again is safe: nothing is booked twice.", "bad").outerHTML, open: true };
  }
}

/** The number of each form's latest request; the answer to an earlier preview is dropped. */
const requests = new WeakMap();

/** @param {HTMLFormElement} form */
function nextRequest(form) {
  requests.set(form, (requests.get(form) ?? 0) + 1);
  return requests.get(form);
}

/**
 * Asks what books nothing.
 * @param {HTMLFormElement} form
 * @param {string} action
 */
async function preview(form, action) {
  const request = nextRequest(form);
  const reading = bodyOf(form);
  showReply(form, "Reading…");
  const body = await reading;
  const answer = body && (await ask(action, body));
  if (answer && requests.get(form) === request) showReply(form, answer.markup);
}

/**
 * @param {HTMLFormElement} form
 * @param {string} action
 * @param {Body} body
 */
async function post(form, action, body) {
  const dialog = form.closest("dialog");
  const hasReply = form.querySelector(".reply") !== null;
  const focused = document.activeElement;
  const then = action.endsWith("/complete") ? form.dataset.then : undefined;
  nextRequest(form);
  form.inert = true;
  if (!dialog) showAnswer('<p class="notice">Waiting for the planner…</p>', { locks: true });
  const { markup, good, open, stays, next = null } = await ask(action, body);
  if (good || (!open && form.querySelector(".gone-note"))) form.reset();
  if (good && (then || (next && next !== location.pathname))) return location.assign(then ?? next ?? "");
  if (!open) {
    renew(form);
    release(form);
    await refresh();
  }
  form.inert = false;
  if (open) {
    askAgain = () => post(form, action, body);
    const again = `${markup}<button type="button" class="primary" data-again>Ask again</button>`;
    if (dialog) showReply(form, again);
    else showAnswer(again, { locks: true });
  } else if (!good && hasReply) {
    closeAnswer();
    showReply(form, markup);
    if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
  } else {
    dialog?.close();
    form.querySelector(".reply")?.replaceChildren();
    showAnswer(`${markup}<button data-dismiss>${good ? "OK" : "Dismiss"}</button>`, { fades: good && !stays, locks: !dialog });
    // A refusal stays in view while its form is corrected.
    if (!good) answerTimer = window.setTimeout(() => (element("main").inert = false), REFUSAL_MILLIS);
    // A claim's id is its event's, which holds the form's.
    if (good && action.endsWith("/claim")) document.querySelector(`.claim[data-key*="${body.get("form")}"]`)?.scrollIntoView({ block: "center" });
  }
}

/** @param {HTMLFormElement} form */
async function signIn(form) {
  const body = await bodyOf(form);
  if (body) showReply(form, (await ask("/sign-in", body)).markup);
  /** @type {HTMLInputElement} */ (form.querySelector("[name=password]")).value = "";
  await refresh();
}

document.addEventListener("submit", async (event) => {
  const form = /** @type {HTMLFormElement} */ (event.target);
  if (form.getAttribute("method") !== "post" || form.hasAttribute("data-plain")) return;
  event.preventDefault();
  const action = event.submitter?.getAttribute("formaction") ?? form.getAttribute("action") ?? "";
  const question = event.submitter?.dataset.confirm;
  if (action === "/sign-in") return signIn(form);
  if (action.endsWith("/preview")) return preview(form, action);
  // The values are taken first, since they are what the question is about.
  const reading = bodyOf(form);
  const body = !question || confirm(question) ? await reading : null;
  if (body && !form.inert) post(form, action, body);
});

document.addEventListener("click", ({ target }) => {
  const button = target instanceof Element ? target.closest("button") : null;
  if (button?.dataset.post && button.form) {
    // So that Enter still means Save.
    /** @type {?HTMLElement} */ (button.closest("dialog")?.querySelector("footer .primary"))?.focus();
    preview(button.form, button.dataset.post);
  }
  if (button?.dataset.tick) /** @type {?HTMLElement} */ (button.form?.querySelector(`[name=${button.dataset.tick}]`))?.click();
  if (button?.hasAttribute("data-dismiss")) closeAnswer();
  if (button?.hasAttribute("data-again")) askAgain();
  if (button?.type === "reset" && button.form) {
    release(button.form);
    refresh();
  }
});

// Leaving a changed field renews the preview, which would take its button from under the click. So the field keeps the focus.
document.addEventListener("mousedown", (event) => {
  if (event.target instanceof Element && event.target.closest("[data-preview] .reply button")) event.preventDefault();
});

document.addEventListener("change", ({ target }) => {
  const form = target instanceof Element && !target.hasAttribute("data-no-preview") ? target.closest("form") : null;
  if (form?.hasAttribute("data-preview") && !form.inert) preview(form, form.getAttribute("action") ?? "");
});

// A quote, or the offer of a remake, is for the values that it was asked with.
document.addEventListener("input", ({ target }) => {
  if (target instanceof Element) target.closest("dialog")?.querySelector("[data-quote], [data-offer]")?.closest(".reply")?.replaceChildren();
});
