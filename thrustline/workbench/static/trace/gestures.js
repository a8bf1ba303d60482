// What mouse, pen and fingers do on the stage: tap, drag a point, pan, pinch and wheel.

import { between, distance } from "./plane.js";

const TAP = { mouse: 4, other: 9 };
const REACH = { mouse: 9, other: 20 };
const WHEEL = 0.0018;

/**
 * `on` has grab(point, reach), which gives the handle there if any, and tap(point, reach, handle),
 * drag(handle, point, reach), drop(), remove(handle) and hover(point, reach).
 */
export function watchGestures(stage, viewport, on) {
  const pointers = new Map();
  let press = null;

  const at = (event) => {
    const box = stage.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  };
  const by = (sizes, event) => sizes[event.pointerType] ?? sizes.other;

  function pinch(before, after, other) {
    const [from, to] = [between(before, other, 0.5), between(after, other, 0.5)];
    viewport.zoom(distance(after, other) / (distance(before, other) || 1), from);
    viewport.pan([to[0] - from[0], to[1] - from[1]]);
  }

  function move(event) {
    const [before, point] = [pointers.get(event.pointerId), at(event)];
    if (!before) return on.hover(point, by(REACH, event));
    const [other] = [...pointers].filter(([id]) => id !== event.pointerId);
    if (other) {
      pinch(before, point, other[1]);
    } else if (press && !press.moved && distance(press.from, point) < by(TAP, event)) {
      return;
    } else if (press?.handle) {
      // The point keeps its distance from the finger, so that it does not jump.
      const to = point.map((each, k) => each + press.offset[k]);
      on.drag(press.handle, to, by(REACH, event));
    } else {
      viewport.pan([point[0] - before[0], point[1] - before[1]]);
    }
    if (press) press.moved = true;
    pointers.set(event.pointerId, point);
  }

  function release(event) {
    if (!pointers.delete(event.pointerId)) return;
    const ended = press;
    press = null;
    if (ended?.moved) on.drop();
    else if (ended && event.type === "pointerup") on.tap(ended.from, ended.reach, ended.handle);
  }

  stage.addEventListener("pointerdown", (event) => {
    if (event.button === 2) return;
    const [from, reach] = [at(event), by(REACH, event)];
    stage.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, from);
    if (press?.moved) on.drop();
    press = null;
    if (pointers.size > 1 || event.button) return;
    const handle = on.grab(from, reach);
    const offset = handle && viewport.onScreen(handle.point).map((each, k) => each - from[k]);
    press = { from, reach, handle, offset, moved: false };
  });
  stage.addEventListener("pointermove", move);
  stage.addEventListener("pointerup", release);
  stage.addEventListener("pointercancel", release);
  stage.addEventListener("pointerleave", () => on.hover(null));
  stage.addEventListener("contextmenu", (event) => {
    event.preventDefault();
    // A finger that rests on a point is about to drag it.
    const handle = !pointers.size && on.grab(at(event), REACH.mouse);
    if (handle) on.remove(handle);
  });
  stage.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 4 : 1);
      viewport.zoom(Math.exp(-WHEEL * pixels), at(event));
    },
    { passive: false },
  );
}
