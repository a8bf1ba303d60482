// Tracing in the workbench: a dropped picture starts it, and any file with a [picture] offers it.

import { panes } from "../bench/panes.js";
import { addStage, showStage } from "../bench/stage.js";
import { $ } from "../page/dom.js";
import { recall } from "../page/draft.js";
import { onChange } from "../page/file.js";
import { onDropped } from "../start/drop.js";
import { startArch } from "../start/opening.js";
import { board } from "./board.js";
import { change } from "./changes.js";
import { forgetFindings, refresh } from "./findings.js";
import { isSettled, onState, state } from "./state.js";
import { steps } from "./steps.js";

let isShown = false;
// A file opens on its picture, unless a reload finds the user elsewhere.
let opensOnPicture = false;
let isReloaded = recall("stage") !== null;

const stage = addStage({
  name: "picture",
  label: "Picture",
  applies: (tables) => "picture" in tables,
  shown(isNow) {
    isShown = isNow;
    if (!isNow) return;
    panes.choose("tracing");
    refresh();
  },
});
stage.append(...board);
$("form").before(steps);
panes.add("tracing", "Tracing", steps, (isNow) => isNow && !isShown && showStage("picture"));
panes.offer("tracing", false);
$("panes").prepend($("tab-tracing"));

onChange((cause) => {
  if (cause === "reread") forgetFindings();
  if (cause !== "open") return;
  forgetFindings();
  [opensOnPicture, isReloaded] = [!isReloaded, false];
});

onState(() => {
  if (!state.data) return;
  const hasPicture = "picture" in state.data;
  panes.offer("tracing", hasPicture);
  if (opensOnPicture && hasPicture) showStage("picture");
  opensOnPicture = false;
  if (hasPicture && isShown && isSettled()) refresh();
});

onDropped("picture", (name) =>
  startArch(name, [change(["picture"], { file: name }), change(["arch", "shape"], "points")]),
);
