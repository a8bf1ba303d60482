// What a click on the picture does in each step, and which points can be taken hold of.

import { addBlock, addJoint, addPoint, addRoadPoint, change } from "./changes.js";
import { archesOf, CONTROL_POINTS, depthOf, lineFor, linesOf, methodOf, pixelsAt } from "./lines.js";
import { distance, least } from "./plane.js";
import { snapped, touches } from "./snap.js";
import { commit, setState, state } from "./state.js";

const STEP_OF = { rectangle: 0, line: 0, level: 0, intrados: 1, extrados: 1, block: 1, road: 2 };
const LAST_STEP = 3;

const isFull = (key) => pixelsAt(state.data.picture, [key]).length >= CONTROL_POINTS[key];

export const spanInHand = () => Math.max(Math.min(state.span, archesOf(state.data).length - 1), 0);

// "rectangle" or "line": how the picture gets its scale.
export function wayOf({ picture }) {
  if (picture.rectangle || picture.width || picture.height) return "rectangle";
  const byLine = picture.line || picture.level || picture.length || state.tool === "line";
  return byLine ? "line" : "rectangle";
}

// What the next click adds, or null if it adds nothing.
export function toolInHand() {
  const { data, step, tool } = state;
  if (step === 0) {
    const keys = wayOf(data) === "line" ? ["line", "level"] : ["rectangle"];
    return keys.find((key) => !isFull(key)) ?? null;
  }
  if (step === 2) return methodOf(data) === "blocks" ? null : "road";
  if (step !== 1) return null;
  const face = tool === "extrados" ? tool : "intrados";
  return { blocks: "block", joints: "joint", faces: face }[methodOf(data)];
}

// Control points often lie on the springings, so each step has only its own points to drag.
export const isInHand = ({ tool }) =>
  STEP_OF[tool] === state.step || (state.step === LAST_STEP && STEP_OF[tool] > 0);

export function handleAt(pixel, reach) {
  const handles = linesOf(state.data)
    .filter(isInHand)
    .flatMap((line) => line.points.map((point, i) => ({ line, i, point })));
  return least(handles, ({ point }) => distance(point, pixel), reach);
}

// Where a corner of a block would land. `moving` is the place that it is being dragged from.
export function snappedCorner(pixel, reach, moving = null) {
  const blocks = linesOf(state.data).filter(({ tool }) => tool === "block");
  const outlines = [...blocks.map(({ points }) => points), state.open.slice(0, 1)];
  return snapped(pixel, outlines, reach, (corner) => moving && touches(corner, moving));
}

export function closeBlock() {
  if (state.open.length >= 3) commit(addBlock(state.data, state.open));
}

function addCorner(corner) {
  const { open } = state;
  if (open.length && touches(corner, open[0])) closeBlock();
  else if (!open.some((each) => touches(each, corner))) commit([], [...open, corner]);
}

// A tap at `pixel`, which may have hit a `handle`.
export function tap(pixel, reach, handle) {
  const { data, open } = state;
  const tool = toolInHand();
  if (tool === "block") return addCorner(snappedCorner(pixel, reach) ?? pixel);
  // The level line may share its ends with the known length.
  const isShared = tool === "level" && handle?.line.tool === "line";
  if (!tool || (handle && !isShared)) return setState({ selected: handle ?? null });
  if (tool === "road") return commit(addRoadPoint(data, pixel));
  if (tool === "joint" && !open.length) return commit([], [pixel]);
  if (tool === "joint") return commit(addJoint(data, spanInHand(), [open[0], pixel]));
  const line = lineFor(data, tool, tool in CONTROL_POINTS ? undefined : spanInHand());
  const depth = tool === "extrados" ? [change(depthOf(data, spanInHand()))] : [];
  return commit([...addPoint(line, handle?.point ?? pixel), ...depth]);
}
