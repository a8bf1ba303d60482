// The start page or the workbench, as the address says, so that Back and Forward work.

import { $ } from "./dom.js";
import { file, onChange } from "./file.js";

const listeners = [];

export const onStartPage = (listener) => listeners.push(listener);

export const isAtStart = () => file.name === null || location.hash === "#start";

export function showScreen() {
  const atStart = isAtStart();
  if (atStart) history.replaceState(null, "", "#start");
  $("start").hidden = !atStart;
  $("work").hidden = atStart;
  if (!atStart) return;
  document.title = "thrustline";
  for (const listener of listeners) listener();
}

addEventListener("hashchange", showScreen);
onChange((cause) => {
  if (cause !== "open" || $("start").hidden) return;
  history.pushState(null, "", "#work");
  showScreen();
  scrollTo(0, 0);
  $("title").focus();
});
