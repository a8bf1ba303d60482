// The drawing follows the file's text and the handles. The page knows no statics and no units.

import { placeHandles } from "../handles.js";
import { afterPause } from "../page/busy.js";
import { $ } from "../page/dom.js";
import { keep, recall } from "../page/draft.js";
import { file, hasChanges, onChange, setText } from "../page/file.js";
import { ask } from "../page/server.js";
import { hasTrial, showDrawing, showNotice } from "../show.js";
import { report } from "./faults.js";
import { followDrawing, forgetVerdict } from "./verdict.js";

const NO_TRIAL = { pole: null, start: null, position: null };
const NOTHING = { text: null, case: null, ...NO_TRIAL };
const KEPT_STEPS = 30;

let shown = NOTHING; // the state of the last good drawing
let undoable = [];
let edits = 0; // counts changes other than drags, so that an answer to an older text is dropped
let dragging = false;
let faulty = false; // whether the text has an error
let drawnRoom = "";
let cancelPause = () => {};
const queue = [];

const differ = (state, other) => JSON.stringify(state) !== JSON.stringify(other);

// The width and height for the drawing. On a narrow page the drawing sets the room's height.
function room() {
  const { clientWidth, clientHeight } = $("boards");
  const isNarrow = getComputedStyle($("boards")).flexGrow === "0";
  return [clientWidth, isNarrow ? Math.round(0.62 * clientWidth) : clientHeight];
}

// One redraw runs at a time. A job that waits reads the newest position when its turn comes.
async function enqueue(job) {
  if (queue.length > 1 && queue.at(-1) === job) return;
  queue.push(job);
  if (queue.length > 1) return;
  while (queue.length) {
    showStatus();
    await queue[0]().catch(reportError);
    queue.shift();
  }
  showStatus();
}

function stateOfDrawing() {
  if (faulty) return "faulty";
  if (dragging) return "dragging";
  return queue.length ? "pending" : "drawn";
}

function showStatus() {
  const behind = file.text !== shown.text;
  $("bench").classList.toggle("behind", behind);
  $("bench").classList.toggle("faulty", faulty);
  $("case").disabled = behind;
  $("back").disabled = behind;
  $("undo").disabled = !undoable.length && !(behind && shown.text !== null);
  $("reset").disabled = !hasChanges() && !hasTrial(shown) && shown.position === null;
  followDrawing(stateOfDrawing(), shown.text);
}

function accept(answer) {
  shown = answer.state;
  showDrawing(answer);
  placeHandles({ moved, ended });
}

// Draw the text as it stands, with scales that fit it. With `remember`, it can be undone.
function redraw(change = {}, remember = false) {
  enqueue(async () => {
    const before = shown;
    const edit = edits;
    const { text, name } = file;
    drawnRoom = String(room());
    const typedOver = !("pole" in change) && text !== shown.text && hasTrial(shown);
    const state = { ...shown, ...change, text };
    const request = { state, name, room: room(), tried_on: typedOver ? shown.text : null };
    const answer = await ask("redraw", request);
    if (edit !== edits) return;
    report("drawing", answer);
    if (answer.errors) {
      faulty = true;
      const hasDrawing = shown.text !== null;
      showNotice(hasDrawing ? "This is the last good drawing." : "There is no drawing yet.");
      return;
    }
    if (faulty) showNotice("");
    faulty = false;
    accept({ ...answer, state: { ...answer.state, text } });
    if (remember && before.text !== null && differ(before, shown)) undoable.push(before);
  });
}

function moved(gesture) {
  dragging = true;
  gesture.job ??= async () => {
    if (file.text !== shown.text) return;
    const edit = edits;
    gesture.start ??= { state: shown, name: file.name, room: room() };
    const drag = { handle: gesture.handle, by: gesture.by };
    const answer = await ask("redraw", { ...gesture.start, drag });
    if (edit !== edits) return;
    showNotice(answer.errors ? `The drawing stops here. ${answer.errors[0]}` : "");
    if (answer.errors) return;
    report("drawing", answer);
    accept(answer);
    if (shown.text !== file.text) setText(shown.text, "drag");
  };
  enqueue(gesture.job);
}

function ended(gesture) {
  dragging = false;
  enqueue(async () => {
    const before = gesture.start?.state;
    if (before && differ(before, shown)) undoable.push(before);
  });
  redraw();
}

function restore({ text, ...selection }, remember) {
  setText(text, "restore");
  redraw(selection, remember);
}

// A change that has not been drawn is taken back first.
function undo() {
  const earlier = file.text === shown.text ? undoable.pop() : null;
  restore(earlier ?? shown, false);
}

let draft = recall("drawing");

function begin() {
  const resumed = draft?.text === file.text ? draft : null;
  draft = null;
  undoable = resumed?.undoable ?? [];
  faulty = false;
  accept({ state: NOTHING, title: file.name });
  forgetVerdict();
  report("drawing", {});
  redraw(resumed?.selection);
}

onChange((cause) => {
  if (cause === "drag") return;
  if (cause !== "save") {
    edits += 1;
    cancelPause();
    if (!faulty || cause === "open") showNotice("");
  }
  if (cause === "open") begin();
  if (cause === "edit") redraw({}, true);
  if (cause === "typing") cancelPause = afterPause(() => redraw({}, true));
  showStatus();
});
keep("drawing", () => {
  const { text, ...selection } = shown;
  const steps = text === null || text === file.text ? undoable : [...undoable, shown];
  const count = Math.min(KEPT_STEPS, Math.floor(3e5 / (file.text.length + 1)));
  return { text: file.text, selection, undoable: count ? steps.slice(-count) : [] };
});

$("case").onchange = () => redraw({ case: $("case").value, ...NO_TRIAL });
$("back").onclick = () => redraw(NO_TRIAL, true);
$("undo").onclick = undo;
$("reset").onclick = () => restore({ text: file.saved, ...NO_TRIAL }, true);
new ResizeObserver(() => {
  const isResized = $("boards").clientWidth > 0 && String(room()) !== drawnRoom;
  if (isResized && file.name !== null && !dragging && queue.length < 2) redraw();
}).observe($("boards"));
