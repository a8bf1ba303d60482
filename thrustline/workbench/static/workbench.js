// The page tells the server what was typed or dragged, and shows what comes back.
// It knows no statics and no units.

import { placeHandles } from "./handles.js";
import {
  $, hasTrial, offerDownload, showDrawing, showLineNumbers, showList, showNotice, showVerdict,
} from "./show.js";

const PAUSE_MS = 350;
const NO_TRIAL = { pole: null, start: null, position: null };
const editor = $("text");
const file = await (await fetch("file")).json();

let shown = { text: null, case: null, ...NO_TRIAL }; // the state of the last good drawing
let edits = 0; // counts changes by hand, so that an answer to an older text can be dropped
let dragging = false;
let faulty = false; // whether the text in the editor has an error
let warnings = [];
let verdict = { text: null, warnings: [] }; // the text that the verdict on the page belongs to
let awaitingVerdict = false;
let drawnRoom = "";
let typingTimer = null;
const undoable = [];
const queue = [];

const differ = (state, other) => JSON.stringify(state) !== JSON.stringify(other);
const failure = (message) => ({ errors: [message] });

async function ask(path, request) {
  if (new Blob([editor.value]).size > file.limit) {
    return failure("The text is too long for the workbench.");
  }
  try {
    // The server cannot read half a surrogate pair.
    const body = JSON.stringify(request, (_, value) => value?.toWellFormed?.() ?? value);
    const headers = { "Content-Type": "application/json" };
    const response = await fetch(path, { method: "POST", headers, body });
    if (!response.ok) return failure(await response.text());
    const isJson = response.headers.get("Content-Type") === "application/json";
    return isJson ? await response.json() : await response.blob();
  } catch {
    return failure(
      "The workbench does not answer. Download the file to keep your changes, and start it again.",
    );
  }
}

// The width and height for the drawing. On a narrow page the drawing sets the room's height.
function room() {
  const { clientWidth, clientHeight } = $("room");
  const isNarrow = getComputedStyle($("room")).flexGrow === "0";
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
  updateVerdict();
}

function whyStale() {
  if (faulty) return "out of date";
  return dragging ? "pending until you let go" : "pending";
}

function showStatus() {
  const behind = editor.value !== shown.text;
  const stale = behind || verdict.text !== shown.text;
  $("bench").classList.toggle("behind", behind);
  $("bench").classList.toggle("faulty", faulty);
  $("bench").ariaBusy = Boolean(queue.length || typingTimer || (!dragging && !faulty && stale));
  $("verdict").classList.toggle("stale", stale);
  $("pending").textContent = stale ? whyStale() : "";
  $("case").disabled = behind;
  $("back").disabled = behind;
  $("undo").disabled = !undoable.length && !(behind && shown.text !== null);
  $("reset").disabled = editor.value === file.text && !hasTrial(shown) && shown.position === null;
  const verdictWarnings = stale ? [] : verdict.warnings;
  showList("warnings", [...new Set([...file.warnings, ...warnings, ...verdictWarnings])]);
}

function write(text) {
  if (editor.value !== text) editor.value = text;
  showLineNumbers();
}

function accept(answer) {
  shown = answer.state;
  warnings = answer.warnings;
  showDrawing(answer);
  placeHandles({ moved, ended });
}

// Draw the text as it stands, with scales that fit it. With `remember`, it can be undone.
function redraw(change = {}, remember = false) {
  enqueue(async () => {
    const before = shown;
    const edit = edits;
    drawnRoom = String(room());
    const state = { ...shown, ...change, text: editor.value };
    const typedOver = !("pole" in change) && state.text !== shown.text && hasTrial(shown);
    const request = { state, room: room(), tried_on: typedOver ? shown.text : null };
    const answer = await ask("redraw", request);
    if (edit !== edits) return;
    showList("errors", answer.errors ?? []);
    if (answer.errors) {
      faulty = true;
      const hasDrawing = shown.text !== null;
      showNotice(hasDrawing ? "This is the last good drawing." : "There is no drawing yet.");
      return;
    }
    if (faulty) showNotice("");
    faulty = false;
    accept(answer);
    shown.text = editor.value;
    if (remember && before.text !== null && differ(before, shown)) undoable.push(before);
  });
}

function moved(gesture) {
  dragging = true;
  gesture.job ??= async () => {
    if (editor.value !== shown.text) return;
    const edit = edits;
    gesture.start ??= { state: shown, room: room() };
    const drag = { handle: gesture.handle, by: gesture.by };
    const answer = await ask("redraw", { ...gesture.start, drag });
    if (edit !== edits) return;
    showNotice(answer.errors ? `The drawing stops here. ${answer.errors[0]}` : "");
    if (answer.errors) return;
    write(answer.state.text);
    accept(answer);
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

// The verdict may take seconds, so it has a request of its own and never delays a redraw.
async function updateVerdict() {
  if (awaitingVerdict || dragging || queue.length) return;
  const { text } = shown;
  if (text === null || text === verdict.text) return;
  awaitingVerdict = true;
  const answer = await ask("verdict", { text });
  awaitingVerdict = false;
  if (text === shown.text) {
    verdict = { text, warnings: answer.warnings ?? [] };
    showVerdict(answer);
  }
  showStatus();
  updateVerdict();
}

function edited() {
  edits += 1;
  clearTimeout(typingTimer);
  typingTimer = null;
  showLineNumbers();
  if (!faulty) showNotice("");
}

function restore({ text, ...selection }, remember) {
  write(text);
  edited();
  redraw(selection, remember);
}

// Typing that has not been drawn is taken back first.
function undo() {
  const earlier = editor.value === shown.text ? undoable.pop() : null;
  restore(earlier ?? shown, false);
}

function downloadFile() {
  offerDownload(file.name, new Blob([editor.value], { type: "application/octet-stream" }));
}

async function downloadSheets(format, button) {
  const label = button.textContent;
  Object.assign(button, { disabled: true, textContent: "Drawing…" });
  const answer = await ask("sheets", { text: editor.value, format });
  Object.assign(button, { disabled: false, textContent: label });
  const stem = file.name.replace(/\.[^.]*$/, "");
  if (answer.errors) showList("errors", answer.errors);
  else offerDownload(`${stem}-sheets.${format}`, answer);
}

editor.oninput = () => {
  edited();
  typingTimer = setTimeout(() => {
    typingTimer = null;
    redraw({}, true);
  }, PAUSE_MS);
  showStatus();
};
editor.onscroll = () => ($("gutter").scrollTop = editor.scrollTop);
$("case").onchange = () => redraw({ case: $("case").value, ...NO_TRIAL });
$("back").onclick = () => redraw(NO_TRIAL, true);
$("undo").onclick = undo;
$("reset").onclick = () => restore({ text: file.text, ...NO_TRIAL }, true);
$("save").onclick = downloadFile;
for (const format of ["zip", "pdf"]) $(format).onclick = () => downloadSheets(format, $(format));

$("name").textContent = file.name;
write(file.text);
redraw();
new ResizeObserver(() => {
  if (!dragging && queue.length < 2 && String(room()) !== drawnRoom) redraw();
}).observe($("room"));
