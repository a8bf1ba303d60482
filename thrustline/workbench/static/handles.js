// A button lies over each handle of the drawing. It outlives the picture, and so keeps the pointer
// and the focus. A gesture holds its handle's name and how far it has come, in screen millimetres.

import { $ } from "./page/dom.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const buttons = new Map();
const picture = () => $("picture").firstElementChild;

// With Shift, a trial line takes finer steps than a length in the file.
function keyStep(handle, withShift) {
  if (!withShift) return 2;
  return /^(pole|start)/.test(handle) ? 0.2 : 1;
}

function button(handle, { moved, ended }) {
  const made = Object.assign(document.createElement("button"), { type: "button" });
  let gesture = null;
  const end = () => {
    if (gesture?.by) ended(gesture);
    gesture = null;
  };
  made.dataset.name = handle;
  made.onpointerdown = (event) => {
    if (event.button || !event.isPrimary) return;
    end();
    made.setPointerCapture(event.pointerId);
    const perPixel = picture().viewBox.baseVal.width / picture().getBoundingClientRect().width;
    gesture = { handle, from: [event.pageX, event.pageY], perPixel };
  };
  made.onpointermove = (event) => {
    if (!gesture?.from || !event.isPrimary) return;
    const pixels = [event.pageX - gesture.from[0], event.pageY - gesture.from[1]];
    if (!gesture.by && Math.hypot(...pixels) < 2) return;
    gesture.by = pixels.map((each) => each * gesture.perPixel);
    moved(gesture);
  };
  made.onkeydown = (event) => {
    const way = ARROWS[event.key];
    if (!way || gesture?.from || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const step = keyStep(handle, event.shiftKey);
    gesture ??= { handle, by: [0, 0] };
    gesture.by = gesture.by.map((each, i) => each + step * way[i]);
    moved(gesture);
  };
  made.onkeyup = (event) => {
    if (ARROWS[event.key] && !gesture?.from) end();
  };
  made.onlostpointercapture = end;
  made.onblur = end;
  made.letGo = end;
  return made;
}

export function placeHandles(listeners) {
  const marks = new Map();
  for (const mark of $("picture").querySelectorAll(".handle")) marks.set(mark.dataset.name, mark);
  $("stage").classList.toggle("still", !marks.size);
  for (const [name, old] of buttons) {
    if (marks.has(name)) continue;
    buttons.delete(name);
    old.letGo();
    old.remove();
  }
  for (const [name, mark] of marks) {
    if (!buttons.has(name)) buttons.set(name, $("handles").appendChild(button(name, listeners)));
    const over = buttons.get(name);
    const box = mark.getBBox();
    const { width, height } = picture().viewBox.baseVal;
    over.title = mark.dataset.title;
    over.ariaLabel = mark.dataset.title;
    over.dataset.ways = mark.dataset.ways;
    over.style.left = `${(100 * (box.x + box.width / 2)) / width}%`;
    over.style.top = `${(100 * (box.y + box.height / 2)) / height}%`;
    over.style.setProperty("--ink", mark.getAttribute("stroke"));
  }
}
