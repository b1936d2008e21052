// The page for editing a layout. It holds the draft, and posts it with each step; the server answers with the next one, drawn and checked.

import { draggable } from "./drag.js";
import { element, fieldsOf, isTypedIn } from "./page.js";
import { ask } from "./posting.js";
import { morphElements } from "./turbo.js";

/** @typedef {Record<string, string | undefined>} Step */

/** @type {Record<string, string | undefined>} */
const KEYS = { Delete: "take-off", Backspace: "take-off", t: "turn", T: "turn", ArrowLeft: "previous", ArrowUp: "previous", ArrowRight: "next", ArrowDown: "next" };

/** So many can be undone after a reload. */
const STEPS_KEPT = 50;

/** @param {HTMLFormElement} form */
function edit(form) {
  const layout = () => /** @type {HTMLInputElement} */ (form.querySelector("[name=layout]")).value;
  const reply = /** @type {HTMLElement} */ (form.querySelector(".reply"));

  // The draft outlasts a reload, and the way back from another page. A link to the editor begins anew.
  const key = `layout ${location.href}`;
  if (/** @type {PerformanceNavigationTiming} */ (performance.getEntriesByType("navigation")[0]).type === "navigate") sessionStorage.removeItem(key);
  /** @type {{layout?: string, earlier: string[]}} */
  const { layout: kept, earlier } = JSON.parse(sessionStorage.getItem(key) ?? '{"earlier": []}');

  /**
   * A check is the page's own doing, so it leaves alone what the person is reading or typing.
   * @param {Step} step
   */
  async function send(step) {
    const before = layout();
    const body = new URLSearchParams(/** @type {any} */ (new FormData(form)));
    for (const [name, value] of Object.entries(step)) body.set(name, value ?? "");
    const { markup, good } = await ask("/console/layout-step", body);
    const unasked = step.step === "check" && !step.layout;
    if (!unasked) reply.innerHTML = good ? "" : markup;
    if (!good) return;
    const active = document.activeElement;
    const typing = fieldsOf(form).find((field) => field === active && (unasked || (field.name !== step.step && isTypedIn(field))));
    const wasOnBoard = element("board").contains(active);
    morphElements(element("draft"), /** @type {Element} */ (new DOMParser().parseFromString(markup, "text/html").getElementById("draft")), {
      callbacks: { beforeNodeMorphed: (present) => present !== typing && !(unasked && present === element("refusal")) },
    });
    if (wasOnBoard && !unasked) /** @type {?HTMLElement} */ (form.querySelector("[aria-pressed=true]"))?.focus({ preventScroll: true });
    if (step.step !== "check" && layout() !== before) earlier.push(before);
    if (!unasked) sessionStorage.setItem(key, JSON.stringify({ layout: layout(), earlier: earlier.slice(-STEPS_KEPT) }));
  }

  // One at a time, since each starts from the last one's draft.
  let queue = Promise.resolve();

  /** @param {() => Promise<void> | void} work */
  const inTurn = (work) => (queue = queue.then(work).catch(reportError));

  /** @param {Step} step */
  const take = (step) => inTurn(() => send(step));

  const undo = () => inTurn(() => (earlier.length > 0 ? send({ step: "check", layout: earlier.pop() }) : undefined));

  /** @param {EventTarget | null} target */
  function press(target) {
    const control = /** @type {?HTMLElement} */ (target instanceof Element ? target.closest("[data-step], [data-undo], [data-save]") : null);
    if (control?.dataset.step) take({ ...control.dataset });
    else if (control?.hasAttribute("data-undo")) undo();
    else if (control) inTurn(() => form.requestSubmit());
  }

  form.addEventListener("click", ({ target }) => press(target));

  form.addEventListener("change", ({ target }) => {
    const field = fieldsOf(form).find((each) => each === target);
    if (field) take({ step: field.name, [field.name]: field.value });
  });

  form.addEventListener("keydown", (event) => {
    const { key, target } = event;
    const onBoard = target instanceof SVGElement;
    const step = event.shiftKey && key.startsWith("Arrow") ? key.slice("Arrow".length).toLowerCase() : KEYS[key];
    if (target instanceof HTMLInputElement || event.altKey) return;
    if (event.ctrlKey || event.metaKey) {
      if (key !== "z") return;
      undo();
    } else if (onBoard && (key === "Enter" || key === " ")) press(target);
    else if (onBoard && step) take({ step });
    else return;
    event.preventDefault();
  });

  draggable("#board rect[data-piece]", "#board rect[data-step]", ({ dataset: { piece } }, { dataset }) => {
    take(dataset.piece ? { step: "onto", piece, to: dataset.piece } : { step: "into", piece, to: dataset.to });
  });

  document.addEventListener("recut:redrawn", () => take({ step: "check" }));
  if (kept) take({ step: "check", layout: kept });
}

const form = document.querySelector("form#editor");
if (form instanceof HTMLFormElement) edit(form);
