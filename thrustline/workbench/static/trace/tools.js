// What a click on the picture does in each step, and which points can be taken hold of.

import { addBlock, addJoint, addPoint, addRoadPoint, change } from "./changes.js";
import {
  archesOf,
  CONTROL_POINTS,
  depthOf,
  lineFor,
  linesOf,
  methodOf,
  pixelsAt,
} from "./lines.js";
import { distance, least } from "./plane.js";
import { snapped, touches } from "./snap.js";
import { commit, setState, state } from "./state.js";

const STEP_OF = { rectangle: 0, line: 0, level: 0, intrados: 1, extrados: 1, block: 1, road: 2 };
const LAST_STEP = 3;
const ERROR_OF_REACH = 1 / 9; // a pixel of the screen for a mouse, and two for a finger
const USUAL_ACCURACY = 2;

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
  if (step === 2) return "road";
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

// The changes and the open points that a tap gives.
function added(tool, pixel) {
  const { data, open } = state;
  if (tool === "road") return [addRoadPoint(data, pixel), []];
  if (tool === "joint") {
    return open.length ? [addJoint(data, spanInHand(), [open[0], pixel]), []] : [[], [pixel]];
  }
  if (tool === "block") {
    if (open.length >= 3 && touches(pixel, open[0])) return [addBlock(data, open), []];
    return [[], open.some((each) => touches(each, pixel)) ? open : [...open, pixel]];
  }
  const line = lineFor(data, tool, tool in CONTROL_POINTS ? undefined : spanInHand());
  const depth = tool === "extrados" ? [change(depthOf(data, spanInHand()))] : [];
  return [[...addPoint(line, pixel), ...depth], []];
}

// Whether a tap on a handle chooses it. Otherwise it adds a point there, as on a thin ring.
function chooses(tool, { line }) {
  if (tool === "joint") return !state.open.length;
  return !tool || (tool === line.tool && tool !== "block");
}

// A tap at `pixel`, which may have hit a `handle`. `reach` is what a finger or the mouse covers.
export function tap(pixel, reach, handle) {
  const tool = toolInHand();
  if (!tool || (handle && chooses(tool, handle))) return setState({ selected: handle ?? null });
  // The level line may share its ends with the known length.
  const shared = { block: snappedCorner(pixel, reach), level: handle?.point }[tool];
  const [changes, open] = added(tool, shared ?? pixel);
  // On a picture that is shown small, no click is as accurate as one of its pixels.
  const error = Math.ceil(reach * ERROR_OF_REACH);
  const isCoarser = error > (state.data.picture.accuracy ?? USUAL_ACCURACY);
  const accuracy = isCoarser ? [change(["picture", "accuracy"], error)] : [];
  return commit([...changes, ...accuracy], open);
}
