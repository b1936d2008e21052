// Makes the page equal to a fresh one, but for what the person at it has typed, opened or is about to press.

import { element, fieldsOf, isTypedIn, notice, pause, settle } from "./page.js";
import { morphElements, session } from "./turbo.js";

// Only Turbo's morphing is wanted: links and forms stay the browser's.
session.stop();

const BUTTONS = "#live :is(button, a.button, summary)";

/** How long after the pointer's last move on a control the page stands still. */
const HOLD_MILLIS = 1500;

let heldUntil = 0;

for (const type of ["pointerdown", "pointermove", "pointerup"]) {
  document.addEventListener(type, ({ target }) => {
    if (target instanceof Element && target.closest("#live :is(form, button, a, summary)")) heldUntil = Date.now() + HOLD_MILLIS;
  });
}

/** Forms that have had their answer, and so may learn how the book stands now. */
const answered = new Set();

/**
 * The person has had an answer, and is waiting to see its effect.
 * @param {HTMLFormElement} form
 */
export function release(form) {
  heldUntil = 0;
  answered.add(form);
}

/**
 * Morphing tells things apart by their ids, so each keyed thing, form and field gets one that says where it belongs.
 * It reads attributes, since a form's property `id` is its field of that name.
 * @param {Element} root
 */
function identify(root) {
  for (const part of root.querySelectorAll(":is([data-key], [data-job], form, details, form [name]):not([id])")) {
    const key = ["data-key", "data-job", "action", "name", "type"].flatMap((name) => part.getAttribute(name) ?? []).join();
    const within = part.parentElement?.closest("[id]")?.getAttribute("id");
    part.setAttribute("id", `${within}/${encodeURIComponent(key || part.className)}`);
  }
}

/** @param {ParentNode} root */
function showLocalTimes(root) {
  for (const time of root.querySelectorAll("time")) {
    const at = new Date(time.dateTime);
    time.textContent = at.toDateString() === new Date().toDateString() ? at.toLocaleTimeString() : at.toLocaleString();
  }
}

/**
 * Where a button is on the screen, and what pressing it would book.
 * @param {Element} button
 */
function standing(button) {
  const { x, y } = button.getBoundingClientRect();
  const drawn = button.closest("form")?.querySelector("[name=drawn]")?.getAttribute("value");
  return { x, y, meaning: `${button.textContent}${drawn}` };
}

/**
 * A form that holds typed values stays when its job or claim has gone, until the person has seen that.
 * @param {HTMLFormElement} form
 */
function markGone(form) {
  form.closest("[data-key], [data-job]")?.classList.add("gone");
  if (form.querySelector(".gone-note")) return;
  const note = notice("This has left the list since you typed here. ", "bad gone-note");
  note.append(Object.assign(document.createElement("button"), { type: "reset", textContent: "Drop what I typed" }));
  form.append(note);
}

/** @param {HTMLElement} fresh */
function morphAroundTyped(fresh) {
  const live = element("live");
  const typed = fieldsOf(live).filter(isTypedIn);
  const forms = [...new Set(typed.flatMap((field) => field.form ?? []))];
  const gone = forms.filter((form) => !fresh.ownerDocument.getElementById(form.getAttribute("id") ?? ""));
  // Typed values are for the state that they were typed on. The server refuses them if that has moved.
  const drawn = forms.flatMap((form) => (answered.has(form) ? [] : (form.querySelector("[name=drawn]") ?? [])));
  const kept = new Set([...typed, ...drawn]);
  answered.clear();
  morphElements(live, fresh, {
    callbacks: { beforeNodeMorphed: (present, next) => (next ? !kept.has(present) : !gone.some((form) => present.contains(form))) },
  });
  gone.forEach(markGone);
}

document.addEventListener("turbo:before-morph-attribute", (event) => {
  if (["open", "inert"].includes(/** @type {CustomEvent} */ (event).detail.attributeName)) event.preventDefault();
});

/** @param {Document} page */
export async function redraw(page) {
  while (Date.now() < heldUntil || document.querySelector(`${BUTTONS}:active`)) await pause(100);
  const fresh = /** @type {HTMLElement} */ (page.getElementById("live"));
  identify(fresh);
  showLocalTimes(fresh);
  const before = new Map([...document.querySelectorAll(BUTTONS)].map((button) => [button, standing(button)]));
  const pointedAt = document.querySelector(`${BUTTONS}:hover`);
  morphAroundTyped(fresh);
  morphElements(element("account"), /** @type {HTMLElement} */ (page.getElementById("account")));
  document.title = page.title;
  document.body.dataset.role = page.body.dataset.role;
  if (pointedAt?.isConnected) scrollBy(0, standing(pointedAt).y - (before.get(pointedAt)?.y ?? 0));
  const moved = [...document.querySelectorAll(BUTTONS)].filter((button) => {
    const [was, is] = [before.get(button), standing(button)];
    return !was || was.meaning !== is.meaning || Math.hypot(was.x - is.x, was.y - is.y) > 3;
  });
  moved.forEach(settle);
  document.dispatchEvent(new Event("recut:redrawn"));
}

identify(element("live"));
showLocalTimes(document);
