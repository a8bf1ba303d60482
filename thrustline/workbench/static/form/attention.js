// Bringing a field or a group into sight, with the focus.

import { $ } from "../page/dom.js";
import { idOf } from "./members.js";

let awaited = null;

export function showAttention(address) {
  const target = $("groups").querySelector(`[data-id="${CSS.escape(idOf(address))}"]`);
  if (!target) return false;
  for (let fold = target.closest("details"); fold; fold = fold.parentNode.closest("details")) {
    fold.open = true;
  }
  const first = target.querySelector(".field:not(.rare) [name]") ?? target.querySelector("[name]");
  (first ?? target.querySelector("summary"))?.focus({ preventScroll: true });
  target.scrollIntoView({ block: "nearest" });
  return true;
}

// For a part that the form does not have yet.
export function awaitPart(address) {
  awaited = address;
}

export function attendToAwaited() {
  if (awaited && showAttention(awaited)) awaited = null;
}
