// Keeps the page current, opens dialogs and posts forms. All markup comes from the server.

const POLL_MILLIS = 600;
const ANSWER_MILLIS = 4000;
const SETTLE_MILLIS = 700;

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {Node} node */
const keyOf = (node) => (node instanceof Element ? node.id || node.getAttribute("data-key") || node.getAttribute("data-job") : null);

/**
 * Makes a node equal to a fresh one, keeping the nodes that stay, so that focus and typed values survive.
 * @param {Node} node
 * @param {Node} fresh
 */
function morph(node, fresh) {
  if (node.isEqualNode(fresh)) return;
  if (!(node instanceof Element && fresh instanceof Element)) {
    node.nodeValue = fresh.nodeValue;
    return;
  }
  for (const name of node.getAttributeNames()) {
    if (!fresh.hasAttribute(name) && name !== "open" && name !== "inert") node.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (node.getAttribute(name) !== value) node.setAttribute(name, value);
  }
  const wanted = [...fresh.childNodes];
  const keys = new Set(wanted.map(keyOf));
  const old = [...node.childNodes];
  const keyed = new Map(old.map((child) => [keyOf(child), child]));
  const plain = old.filter((child) => !keyOf(child));
  const next = wanted.map((child) => {
    const index = keyOf(child) ? -1 : plain.findIndex((each) => each.nodeName === child.nodeName);
    const kept = keyOf(child) ? keyed.get(keyOf(child)) : index < 0 ? undefined : plain.splice(index, 1)[0];
    if (kept) morph(kept, child);
    return kept ?? child;
  });
  for (const child of [...plain, ...old.filter((each) => keyOf(each) && !keys.has(keyOf(each)))]) child.remove();
  next.forEach((child, index) => {
    if (node.childNodes[index] !== child) node.insertBefore(child, node.childNodes[index] ?? null);
  });
}

/** @param {ParentNode} root */
function showLocalTimes(root) {
  for (const time of root.querySelectorAll("time")) {
    const at = new Date(time.dateTime);
    time.textContent = at.toDateString() === new Date().toDateString() ? at.toLocaleTimeString() : at.toLocaleString();
  }
}

/** @param {boolean} connected */
function showConnection(connected) {
  const text = connected ? "Live" : "Not connected";
  if (element("connection").textContent !== text) element("connection").textContent = text;
  element("connection").classList.toggle("lost", !connected);
}

async function load() {
  try {
    const headers = { "If-None-Match": element("live").dataset.version ?? "" };
    const response = await fetch(location.href, { headers, cache: "no-store", signal: AbortSignal.timeout(30_000) });
    if (response.status === 304) return showConnection(true);
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    const fresh = page.getElementById("live");
    showConnection(fresh !== null);
    if (!fresh) return;
    showLocalTimes(fresh);
    morph(element("live"), fresh);
    document.title = page.title;
    // A page that was waiting for its material gets that material's forms too.
    const forms = (/** @type {Document} */ of) => [...of.querySelectorAll("#live ~ *")];
    if (forms(page).length !== forms(document).length) element("main").replaceChildren(element("live"), ...forms(page));
  } catch {
    showConnection(false);
  }
}

// One load at a time, so that an older page never replaces a newer one.
let loading = Promise.resolve();
const refresh = () => (loading = loading.then(load));

async function poll() {
  if (!document.hidden) await refresh();
  setTimeout(poll, POLL_MILLIS);
}

let answerTimer = 0;

/**
 * Good news fades. A refusal stays until it is dismissed.
 * @param {string} markup
 * @param {boolean} good
 */
function showAnswer(markup, good) {
  clearTimeout(answerTimer);
  element("answer").innerHTML = good ? markup : `${markup}<button data-dismiss>Dismiss</button>`;
  if (good) answerTimer = window.setTimeout(() => element("answer").replaceChildren(), ANSWER_MILLIS);
}

/** The number of each form's latest request; the answer to an earlier preview is dropped. */
const requests = new WeakMap();

/**
 * @param {HTMLFormElement} form
 * @param {string} action
 */
async function post(form, action) {
  const data = new FormData(form);
  const body = form.enctype === "multipart/form-data" ? data : new URLSearchParams(/** @type {any} */ (data));
  const request = (requests.get(form) ?? 0) + 1;
  const previewing = action.endsWith("/preview");
  const reply = form.querySelector(".reply");
  const focused = document.activeElement;
  requests.set(form, request);
  if (previewing) reply?.replaceChildren("Reading…");
  else form.inert = true;
  if (!reply) {
    clearTimeout(answerTimer);
    element("answer").innerHTML = '<p class="notice">Waiting for the planner…</p>';
  }
  let good = false;
  let markup = '<p class="notice bad">No answer. Check the connection, and whether the change shows, before you try again.</p>';
  try {
    const response = await fetch(action, { method: "POST", body });
    const text = await response.text();
    const isMarkup = response.headers.get("Content-Type")?.startsWith("text/html");
    const note = (/** @type {string} */ textContent) => Object.assign(document.createElement("p"), { className: "notice bad", textContent });
    markup = isMarkup ? text : note(JSON.parse(text).error).outerHTML;
    good = response.ok;
    const next = response.headers.get("Location");
    if (good && next && next !== location.pathname) return location.assign(next);
  } catch {
    // The markup above says so.
  }
  if (requests.get(form) !== request) return;
  // The form stays locked until the page shows its effect, so that a second tap cannot repeat it.
  if (!previewing) await refresh();
  form.inert = false;
  if (!previewing && focused instanceof HTMLElement) focused.focus({ preventScroll: true });
  if (reply && (!good || form.hasAttribute("data-preview"))) {
    reply.innerHTML = markup;
    return;
  }
  showAnswer(markup, good);
  if (good) {
    form.closest("dialog")?.close();
    form.reset();
  }
  if (good && form.matches(".work")) {
    // Another job's button may now be where this one was, under the second tap of a double one.
    element("live").inert = true;
    setTimeout(() => (element("live").inert = false), SETTLE_MILLIS);
    if (action.endsWith("/claim")) document.querySelector(".claim:last-of-type")?.scrollIntoView({ block: "center" });
  }
}

/** @param {HTMLElement} button */
function openDialog(button) {
  const dialog = /** @type {HTMLDialogElement} */ (element(button.dataset.open ?? ""));
  const form = /** @type {HTMLFormElement} */ (dialog.querySelector("form"));
  /** @type {Record<string, string>} */
  const values = JSON.parse(button.dataset.fill ?? "{}");
  form.reset();
  form.querySelector(".reply")?.replaceChildren();
  for (const field of /** @type {NodeListOf<HTMLInputElement>} */ (form.querySelectorAll("input, select"))) {
    if (field.name in values) field.value = values[field.name];
    else if (field.type === "hidden" && field.name !== "material") field.value = "";
    if (field.name === "id") field.readOnly = "existing" in values;
  }
  dialog.classList.toggle("existing", "existing" in values);
  dialog.showModal();
  /** @type {?HTMLElement} */ (form.querySelector("input:not([type=hidden], [readonly])"))?.focus();
}

document.addEventListener("click", ({ target }) => {
  const button = target instanceof Element ? target.closest("button") : null;
  if (button?.dataset.open) openDialog(button);
  if (button?.hasAttribute("data-close")) button.closest("dialog")?.close();
  if (button?.hasAttribute("data-dismiss")) element("answer").replaceChildren();
});

document.addEventListener("submit", (event) => {
  const form = /** @type {HTMLFormElement} */ (event.target);
  if (form.getAttribute("method") !== "post") return;
  event.preventDefault();
  const question = event.submitter?.dataset.confirm;
  if (!question || confirm(question)) {
    post(form, event.submitter?.getAttribute("formaction") ?? form.getAttribute("action") ?? "");
  }
});

document.addEventListener("change", ({ target }) => {
  const form = target instanceof Element ? target.closest("form") : null;
  if (form?.hasAttribute("data-preview")) post(form, form.getAttribute("action") ?? "");
});

document.addEventListener("keydown", (event) => {
  const step = { ArrowLeft: "prev", ArrowRight: "next" }[event.key];
  const typing = event.target instanceof Element && event.target.closest("input, select, dialog");
  if (step && !typing && !event.altKey && !event.metaKey) {
    /** @type {?HTMLElement} */ (document.querySelector(`a[rel=${step}]`))?.click();
  }
});

const section = location.pathname.startsWith("/materials/") ? "/" : location.pathname;
for (const link of document.querySelectorAll(".top nav a")) {
  if (link.getAttribute("href") === section) link.setAttribute("aria-current", "true");
}
showLocalTimes(document);
setTimeout(poll, POLL_MILLIS);
