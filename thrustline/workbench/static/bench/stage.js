// The stage shows the drawing, or in its place a picture or a survey. Each has a tab above it.

import { $, element } from "../page/dom.js";
import { keep, recall } from "../page/draft.js";
import { onChange, tables } from "../page/file.js";
import { Tabs } from "../page/tabs.js";

const tabs = new Tabs($("stages"));
let wanted = recall("stage");

tabs.add("drawing", "Drawing", $("room"), (shown) => $("plate").classList.toggle("lent", !shown));
keep("stage", () => tabs.chosen);

// Gives an empty element that fills the stage. Its tab is offered while `applies` holds for the
// file's tables. `shown` is called with true or false when it comes or goes.
export function addStage({ name, label, applies, shown }) {
  const panel = element("div", { id: `stage-${name}`, className: "lent-stage" });
  $("boards").append(panel);
  tabs.add(name, label, panel, shown);
  tabs.offer(name, false);
  onChange(async (cause) => {
    const data = cause === "drag" ? null : await tables();
    if (!data) return;
    const isOffered = Boolean(applies(data));
    tabs.offer(name, isOffered);
    if (wanted !== name) return;
    wanted = null;
    if (isOffered) tabs.choose(name);
  });
  return panel;
}

export const showStage = (name) => tabs.choose(name);

onChange((cause) => {
  if (cause === "open") tabs.choose("drawing");
});
