// Opens dialogs. Each is a copy of its template and lives outside the part of the page that is redrawn.

import { draggable } from "./drag.js";
import { fieldsOf } from "./page.js";
import { renew } from "./posting.js";

/**
 * Shows only the fields of the kind that is chosen. The others are not posted.
 * @param {HTMLFormElement} form
 */
function showKind(form) {
  const kind = /** @type {?HTMLSelectElement} */ (form.querySelector("select[name=kind]"))?.value;
  for (const label of /** @type {NodeListOf<HTMLElement>} */ (form.querySelectorAll("[data-kinds]"))) {
    label.hidden = kind !== undefined && !label.dataset.kinds?.split(" ").includes(kind);
    for (const field of fieldsOf(label)) field.disabled = label.hidden;
  }
}

/**
 * @param {HTMLElement} button
 * @param {Record<string, string | undefined>} changes as if they had been typed
 */
function open(button, changes = {}) {
  const template = /** @type {HTMLTemplateElement} */ (document.querySelector(`template[data-key="${button.dataset.open}"]`));
  const dialog = /** @type {HTMLDialogElement} */ (document.importNode(template.content, true).firstElementChild);
  const form = /** @type {HTMLFormElement} */ (dialog.querySelector("form"));
  const drawn = button.dataset.drawn ?? "";
  /** @type {Record<string, string | undefined>} */
  const values = drawn ? JSON.parse(drawn) : { material: button.dataset.material };
  form.querySelector("[name=drawn]")?.setAttribute("value", drawn);
  renew(form);
  for (const field of fieldsOf(form)) {
    const value = values[field.name];
    if (field.type === "checkbox") /** @type {HTMLInputElement} */ (field).checked = value === "true";
    else field.value = value ?? field.value;
    if (drawn && field.type !== "checkbox") field.dataset.was = field.value;
    const typed = changes[field.name];
    // A choice that is not on offer is posted all the same, so that the refusal says why.
    if (typed && field instanceof HTMLSelectElement && ![...field.options].some(({ value }) => value === typed)) field.add(new Option(typed));
    field.value = typed ?? field.value;
    if (drawn && field.name === "id") field.setAttribute("readonly", "");
    if (value && field instanceof HTMLInputElement) field.closest("details")?.setAttribute("open", "");
  }
  for (const other of dialog.querySelectorAll(drawn ? ".if-new" : ".if-existing")) other.remove();
  for (const part of dialog.querySelectorAll("[data-if]")) if (!values[part.getAttribute("data-if") ?? ""]) part.remove();
  showKind(form);
  dialog.setAttribute("aria-label", dialog.querySelector("h2")?.textContent ?? "");
  dialog.addEventListener("close", () => dialog.remove());
  dialog.addEventListener("change", () => showKind(form));
  document.body.append(dialog);
  dialog.showModal();
  /** @type {?HTMLElement} */ (form.querySelector("input:not([type=hidden], [readonly])"))?.focus();
}

draggable(".week .chip", ".week [data-day]", (job, { dataset }) => open(job, { machine: dataset.machine, cutOn: dataset.day }));

document.addEventListener("click", ({ target }) => {
  const button = target instanceof Element ? target.closest("button") : null;
  if (button?.dataset.open) open(button);
  if (button?.hasAttribute("data-close")) button.closest("dialog")?.close();
});
