// What a click, a drag or a removal changes in the file. Each gives a list of changes for `edit`.

import { blocksOf, CONTROL_POINTS, fillOf, lineFor, linesOf, methodOf } from "./lines.js";
import { aroundRectangle, between, placeIn } from "./plane.js";
import { withCornerMoved } from "./snap.js";

// A hundredth of a pixel keeps a corner on the edge that it has snapped to.
const rounded = (point) => point.map((each) => Math.round(100 * each) / 100);

export const change = (address, value = null) => ({ address, value });

// A line without points leaves the file, and the fill goes with its surface.
function withPoints({ tool, address }, points) {
  const isCorners = tool === "rectangle" && points.length === 4;
  if (points.length)
    return change(address, (isCorners ? aroundRectangle(points) : points).map(rounded));
  if (tool in CONTROL_POINTS) return change(address);
  return change(address.slice(0, tool === "road" || tool === "block" ? 2 : -1));
}

const facesOf = (data, span) => ["intrados", "extrados"].map((face) => lineFor(data, face, span));

export function addPoint(line, point) {
  const isControl = line.tool in CONTROL_POINTS;
  const points = line.points.toSpliced(isControl ? 4 : placeIn(line.points, point), 0, point);
  const runsLeft = !isControl && points[0][0] > points.at(-1)[0];
  return [withPoints(line, runsLeft ? points.toReversed() : points)];
}

export function addRoadPoint(data, point) {
  if (fillOf(data)) return addPoint(lineFor(data, "road"), point);
  const fill = ["load", data.load?.length ?? 0];
  const weight = change([...fill, "unit_weight"], "20 kN/m3");
  return [
    change(fill, { type: "fill" }),
    { ...weight, note: "compacted gravel" },
    change([...fill, "level", "pixels"], [rounded(point)]),
  ];
}

export function addJoint(data, span, ends) {
  const [inner, outer] = facesOf(data, span);
  const middles = inner.points.map((end, i) => between(end, outer.points[i] ?? end, 0.5));
  const place = placeIn(middles, between(...ends, 0.5));
  return [inner, outer].map((face, k) =>
    withPoints(face, face.points.toSpliced(place, 0, ends[k])),
  );
}

// The first block is the ground.
export function addBlock(data, corners) {
  const block = ["block", blocksOf(data).length];
  return [
    change(block, { fixed: !blocksOf(data).length }),
    change([...block, "points", "pixels"], corners.map(rounded)),
  ];
}

// A handle is the point `i` of a `line`. Blocks that share it move together.
export function movePoint(data, { line, i }, to) {
  if (line.tool !== "block") return [withPoints(line, line.points.with(i, to))];
  const blocks = linesOf(data).filter(({ tool }) => tool === "block");
  const outlines = blocks.map(({ points }) => points);
  return withCornerMoved(outlines, line.points[i], to)
    .map((points, k) => String(points) !== String(outlines[k]) && withPoints(blocks[k], points))
    .filter(Boolean);
}

// A joint goes with both its ends, and a block with its third corner.
export function removePoint(data, { line, i }) {
  const isJoint = methodOf(data) === "joints" && line.tool.endsWith("trados");
  if (line.tool === "block" && line.points.length <= 3) return [withPoints(line, [])];
  const lines = isJoint ? facesOf(data, line.index) : [line];
  return lines.map((each) => withPoints(each, each.points.toSpliced(i, 1)));
}

// The tables as they will be once the server has made the changes.
export function applied(data, changes) {
  const copy = structuredClone(data);
  for (const { address, value } of changes) {
    let holder = copy;
    for (const [i, step] of address.slice(0, -1).entries()) {
      if (value !== null) holder[step] ??= Number.isInteger(address[i + 1]) ? [] : {};
      holder = holder?.[step];
    }
    if (value !== null) holder[address.at(-1)] = structuredClone(value);
    else if (Array.isArray(holder)) holder.splice(address.at(-1), 1);
    else delete holder?.[address.at(-1)];
  }
  return copy;
}
