// The console's script: the parts that it imports, and getting about.

import "./dialogs.js";
import "./drafts.js";
import "./editor.js";
import "./live.js";
import "./posting.js";

document.addEventListener("keydown", (event) => {
  const step = { ArrowLeft: "prev", ArrowRight: "next" }[event.key];
  const typing = event.target instanceof Element && event.target.closest("input, select, dialog");
  if (step && !typing && !event.altKey && !event.metaKey) {
    /** @type {?HTMLElement} */ (document.querySelector(`a[rel=${step}]`))?.click();
  }
});

document.addEventListener("click", ({ target }) => {
  if (target instanceof Element && target.closest("[data-print]")) print();
});

const section = location.pathname.startsWith("/materials/") ? "/" : `/${location.pathname.split("/")[1]}`;
for (const link of document.querySelectorAll(".top nav a")) {
  if (link.getAttribute("href") === section) link.setAttribute("aria-current", "true");
}
