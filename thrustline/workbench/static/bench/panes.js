// The form and the text are two views of the file, side by side with the drawing.

import { $ } from "../page/dom.js";
import { keep, recall } from "../page/draft.js";
import { Tabs } from "../page/tabs.js";

export const panes = new Tabs($("panes"));

panes.add("form", "Form", $("form"), (shown) => $("source").classList.toggle("as-form", shown));
panes.add("text", "Text", $("editor"));
panes.choose(recall("pane") === "text" ? "text" : "form");
keep("pane", () => panes.chosen);
