// The page tells the server what was typed or dragged, and shows what comes back. It knows no statics and no units.

import { placeHandles } from "./handles.js";
import { $, offer, showDrawing, showLineNumbers, showList, showNotice } from "./show.js";

const PAUSE_MS = 350;
const NO_TRIAL = { pole: null, start: null };
const editor = $("text");
const file = await (await fetch("file")).json();

let shown = { text: null, case: null, ...NO_TRIAL }; // the state of the last good drawing
let edits = 0; // counts changes by hand, so that an answer to an older text can be dropped
let holding = false;
let faulty = false;
let warnings = [];
let judged = { text: null, warnings: [] };
let judging = false;
let drawnFor = "";
let pause = null;
const undoable = [];
const queue = [];

async function ask(path, request) {
  if (new Blob([editor.value]).size > file.limit) return { errors: ["The text is too long for the workbench."] };
  try {
    const body = JSON.stringify(request, (_, value) => value?.toWellFormed?.() ?? value);
    const response = await fetch(path, { method: "POST", headers: { "Content-Type": "application/json" }, body });
    if (!response.ok) return { errors: [await response.text()] };
    return response.headers.get("Content-Type") === "application/json" ? await response.json() : await response.blob();
  } catch {
    return { errors: ["The workbench does not answer. Download the file to keep your changes, and start it again."] };
  }
}

// On a narrow page the drawing sets the height of its room, and not the room that of the drawing.
function room() {
  const { clientWidth, clientHeight } = $("room");
  return [clientWidth, getComputedStyle($("room")).flexGrow === "0" ? Math.round(0.62 * clientWidth) : clientHeight];
}

// One redraw is under way at a time. A job that waits reads the newest position when its turn comes.
async function enqueue(job) {
  if (queue.length > 1 && queue.at(-1) === job) return;
  if (queue.push(job) > 1) return;
  for (; queue.length; queue.shift()) {
    showStatus();
    await queue[0]().catch(reportError);
  }
  showStatus();
  judge();
}

function showStatus() {
  const behind = editor.value !== shown.text;
  const stale = behind || judged.text !== shown.text;
  $("bench").classList.toggle("behind", behind);
  $("bench").classList.toggle("faulty", faulty);
  $("bench").ariaBusy = Boolean(queue.length || pause || (!holding && !faulty && stale));
  $("verdict").classList.toggle("stale", stale);
  $("pending").textContent = !stale ? "" : faulty ? "out of date" : holding ? "pending until you let go" : "pending";
  $("case").disabled = $("back").disabled = behind;
  $("undo").disabled = !undoable.length && !(behind && shown.text !== null);
  $("reset").disabled = editor.value === file.text && shown.pole === null && shown.start === null;
  showList("warnings", [...new Set([...file.warnings, ...warnings, ...(stale ? [] : judged.warnings)])]);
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

// Draw the text as it stands, with scales that fit it. `remember` makes it a step that can be undone.
function redraw(change = {}, remember = false) {
  enqueue(async () => {
    const [before, edit] = [shown, edits];
    drawnFor = String(room());
    const state = { ...shown, ...change, text: editor.value };
    const typedOver = !("pole" in change) && state.text !== shown.text && (shown.pole ?? shown.start) !== null;
    const answer = await ask("redraw", { state, room: room(), tried_on: typedOver ? shown.text : null });
    if (edit !== edits) return;
    if (answer.errors) showNotice(shown.text === null ? "There is no drawing yet." : "This is the last good drawing.");
    else if (faulty) showNotice("");
    faulty = Boolean(answer.errors);
    showList("errors", answer.errors ?? []);
    if (faulty) return;
    accept(answer);
    shown.text = editor.value;
    if (remember && before.text !== null && JSON.stringify(before) !== JSON.stringify(shown)) undoable.push(before);
  });
}

function moved(gesture) {
  holding = true;
  gesture.job ??= async () => {
    if (editor.value !== shown.text) return;
    const edit = edits;
    gesture.start ??= { state: shown, room: room() };
    const answer = await ask("redraw", { ...gesture.start, drag: { handle: gesture.handle, by: gesture.by } });
    if (edit !== edits) return;
    showNotice(answer.errors ? `The drawing stops here. ${answer.errors[0]}` : "");
    if (answer.errors) return;
    write(answer.state.text);
    accept(answer);
  };
  enqueue(gesture.job);
}

function ended(gesture) {
  holding = false;
  enqueue(async () => {
    if (gesture.start && JSON.stringify(gesture.start.state) !== JSON.stringify(shown)) undoable.push(gesture.start.state);
  });
  redraw();
}

// The whole verdict may take seconds, so it has a request of its own, and never delays a redraw's turn.
async function judge() {
  if (judging || holding || queue.length || shown.text === null || judged.text === shown.text) return;
  judging = true;
  const { text } = shown;
  const answer = await ask("verdict", { text });
  judging = false;
  if (text === shown.text) {
    judged = { text, warnings: answer.warnings ?? [] };
    showList("findings", answer.findings ?? answer.errors.map((error) => ({ text: `No verdict. ${error}`, tone: "bad" })));
    showList("checks", answer.checks ?? []);
    showList("remarks", answer.remarks ?? []);
  }
  showStatus();
  judge();
}

function edited() {
  edits += 1;
  clearTimeout(pause);
  pause = null;
  showLineNumbers();
  if (!faulty) showNotice("");
}

function restore({ text, ...rest }, remember) {
  write(text);
  edited();
  redraw(rest, remember);
}

async function download(format, button) {
  const label = button.textContent;
  Object.assign(button, { disabled: true, textContent: "Drawing…" });
  const answer = await ask("sheets", { text: editor.value, format });
  Object.assign(button, { disabled: false, textContent: label });
  if (answer.errors) showList("errors", answer.errors);
  else offer(`${file.name.replace(/\.[^.]*$/, "")}-sheets.${format}`, answer);
}

editor.oninput = () => {
  edited();
  pause = setTimeout(() => {
    pause = null;
    redraw({}, true);
  }, PAUSE_MS);
  showStatus();
};
editor.onscroll = () => ($("gutter").scrollTop = editor.scrollTop);
$("case").onchange = () => redraw({ case: $("case").value, ...NO_TRIAL });
$("back").onclick = () => redraw(NO_TRIAL, true);
$("undo").onclick = () => restore(editor.value === shown.text ? undoable.pop() ?? shown : shown, false);
$("reset").onclick = () => restore({ text: file.text, ...NO_TRIAL }, true);
$("save").onclick = () => offer(file.name, new Blob([editor.value], { type: "application/octet-stream" }));
for (const format of ["zip", "pdf"]) $(format).onclick = () => download(format, $(format));

$("name").textContent = file.name;
write(file.text);
redraw();
new ResizeObserver(() => {
  if (!holding && queue.length < 2 && String(room()) !== drawnFor) redraw();
}).observe($("room"));
