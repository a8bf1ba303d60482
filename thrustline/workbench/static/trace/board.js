// The picture on the stage, with its buttons and keys.

import { button, element } from "../page/dom.js";
import { applied, movePoint, removePoint } from "./changes.js";
import { findings, onFound, refresh } from "./findings.js";
import { watchGestures } from "./gestures.js";
import { showLoupe } from "./loupe.js";
import { drawOverlay, newOverlay } from "./overlay.js";
import { canRedo, canUndo, commit, onState, redo, setState, state, undo } from "./state.js";
import { closeBlock, handleAt, snappedCorner, tap, toolInHand } from "./tools.js";
import { Viewport } from "./viewport.js";
import { hintFor } from "./words.js";

const ZOOM = 1.6;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const PAN = 60;

const image = element("img", { alt: "The picture that is traced", draggable: false });
const overlay = newOverlay();
const loupe = element("canvas", { className: "loupe", hidden: true });
const stage = element("div", { id: "photograph", tabIndex: 0 }, image, overlay, loupe);
const hint = element("p", { id: "trace-hint", role: "status" });
const viewport = new Viewport(stage, draw);
let dragged = null; // the changes of a drag that is under way
let ahead = null;

const remove = (handle) => handle && commit(removePoint(state.data, handle), state.open);
const tool = (name, label, title, onclick) =>
  button(label, onclick, { id: `trace-${name}`, title, ariaLabel: title });
const buttons = {
  undo: tool("undo", "Undo", "Undo (Ctrl-Z)", undo),
  redo: tool("redo", "Redo", "Redo (Ctrl-Y)", redo),
  remove: tool("delete", "Delete", "Delete the chosen point", () => remove(state.selected)),
  out: tool("out", "−", "Zoom out", () => viewport.zoom(1 / ZOOM)),
  in: tool("in", "+", "Zoom in", () => viewport.zoom(ZOOM)),
  fit: tool("fit", "Fit", "Show the whole picture", () => viewport.fit()),
};

export const board = [
  stage,
  element("div", "trace-bar", hint, element("div", "trace-buttons", ...Object.values(buttons))),
];

function draw() {
  const { data } = state;
  const { found } = findings;
  const isReady = Boolean(data?.picture && found.size);
  stage.classList.toggle("empty", !isReady);
  buttons.undo.disabled = !canUndo();
  buttons.redo.disabled = !canRedo();
  buttons.remove.disabled = !state.selected;
  hint.textContent = isReady ? hintFor(toolInHand(), state) : (found.errors?.[0] ?? "");
  if (isReady && !image.complete) hint.textContent = "The picture is being loaded.";
  if (!isReady) return;
  const [width, height] = viewport.size.map((each) => `${each * viewport.scale}px`);
  const [left, top] = viewport.shift.map((each) => `${each}px`);
  Object.assign(image.style, { width, height, left, top });
  drawOverlay(overlay, viewport, dragged ? applied(data, dragged) : data, found, ahead);
}

// The pixel under a point of the screen, and a reach in such pixels.
const inPicture = (point, reach) => [viewport.inPicture(point), reach / viewport.scale];
const isActive = () => !stage.classList.contains("empty");

watchGestures(stage, viewport, {
  grab: (point, reach) => isActive() && handleAt(...inPicture(point, reach)),
  remove,
  tap(point, reach, handle) {
    const [pixel, within] = inPicture(point, reach);
    if (isActive() && viewport.holds(pixel)) tap(pixel, within, handle);
  },
  drag(handle, point, reach) {
    const [pixel, within] = inPicture(point, reach);
    ahead = handle.line.tool === "block" ? snappedCorner(pixel, within, handle.point) : null;
    const to = viewport.clamped(ahead ?? pixel);
    dragged = movePoint(state.data, handle, to);
    showLoupe(loupe, image, viewport, to);
    refresh(dragged);
    draw();
  },
  drop() {
    const changes = dragged;
    [dragged, ahead, loupe.hidden] = [null, null, true];
    if (changes) commit(changes, state.open);
  },
  hover(point, reach) {
    if (!isActive()) return;
    const [pixel, within] = point ? inPicture(point, reach) : [];
    const inHand = pixel && viewport.holds(pixel) && toolInHand();
    ahead = inHand === "block" ? snappedCorner(pixel, within) : null;
    stage.dataset.cursor = inHand ? "add" : "";
    if (pixel && inHand !== "block" && handleAt(pixel, within)) stage.dataset.cursor = "move";
    showLoupe(loupe, image, viewport, inHand ? (ahead ?? pixel) : null);
    if (toolInHand() === "block") draw();
  },
});

// An arrow moves the chosen point by a pixel, or else the view.
function nudge(way) {
  const { selected, data, open } = state;
  if (!selected) return viewport.pan(way.map((each) => -PAN * each));
  const to = viewport.clamped(selected.point.map((each, k) => each + way[k]));
  commit(movePoint(data, selected, to), open);
  return setState({ selected: handleAt(to, 0.1) ?? null });
}

const KEYS = {
  Delete: () => remove(state.selected),
  Backspace: () => remove(state.selected),
  Enter: closeBlock,
  Escape: () => commit([]),
  "+": buttons.in.onclick,
  "=": buttons.in.onclick,
  "-": buttons.out.onclick,
};

function actionOf(event) {
  if (event.ctrlKey || event.metaKey) {
    return { z: event.shiftKey ? redo : undo, y: redo }[event.key.toLowerCase()];
  }
  if (event.target !== stage) return null;
  return ARROWS[event.key] ? () => nudge(ARROWS[event.key]) : KEYS[event.key];
}

addEventListener("keydown", (event) => {
  const isTyping = event.target.closest("input, textarea, select, dialog");
  const action = !isTyping && stage.checkVisibility() && isActive() && actionOf(event);
  if (!action) return;
  event.preventDefault();
  action();
});

image.onload = draw;
onState(draw);
onFound(() => {
  const { source, size } = findings.found;
  if (source && image.getAttribute("src") !== source) {
    image.src = source;
    viewport.fit(size);
  }
  draw();
});
