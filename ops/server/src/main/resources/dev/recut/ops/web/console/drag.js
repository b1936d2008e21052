// Dragging one thing onto another, with a mouse, a pen or a finger.

/** A pointer that moves less is a click. */
const SLACK_PIXELS = 6;

/**
 * @param {string} things selects what can be dragged
 * @param {string} targets selects what it can be dropped on
 * @param {(thing: HTMLElement, target: HTMLElement) => void} dropped
 */
export function draggable(things, targets, dropped) {
  document.addEventListener("pointerdown", (down) => {
    const thing = /** @type {?HTMLElement} */ (down.target instanceof Element ? down.target.closest(things) : null);
    if (!thing || down.button !== 0 || !down.isPrimary) return;
    const { x, y, width, height } = thing.getBoundingClientRect();
    const ghost = Object.assign(document.createElement("div"), { className: "ghost" });
    const ended = new AbortController();
    /** @type {?HTMLElement} */
    let target = null;

    /** @param {PointerEvent} move */
    function follow({ clientX, clientY }) {
      const [across, downwards] = [clientX - down.clientX, clientY - down.clientY];
      if (!ghost.isConnected && Math.hypot(across, downwards) < SLACK_PIXELS) return;
      Object.assign(ghost.style, { left: `${x + across}px`, top: `${y + downwards}px`, width: `${width}px`, height: `${height}px` });
      document.body.append(ghost);
      target?.classList.remove("target");
      target = /** @type {?HTMLElement} */ (document.elementFromPoint(clientX, clientY)?.closest(targets) ?? null);
      target?.classList.add("target");
    }

    /** @param {PointerEvent} up */
    function end({ type }) {
      ended.abort();
      ghost.remove();
      target?.classList.remove("target");
      if (type === "pointerup" && thing && target && !target.contains(thing)) dropped(thing, target);
    }

    document.addEventListener("pointermove", follow, { signal: ended.signal });
    document.addEventListener("pointerup", end, { signal: ended.signal });
    document.addEventListener("pointercancel", end, { signal: ended.signal });
  });
}
