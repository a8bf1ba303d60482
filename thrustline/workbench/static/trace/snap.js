// Blocks bear on each other only where they touch, so corners snap to other corners and edges.

import { between, distance, least, shareAlong, sides } from "./plane.js";

const TOUCHING = 0.05;

/** The nearest corner of the `outlines` within `reach`, or else the nearest point of an edge. */
export function snapped(point, outlines, reach, isLeftOut = () => false) {
  const near = (points) => least(points, (each) => distance(each, point), reach);
  const edges = outlines.flatMap(sides).filter((ends) => !ends.some(isLeftOut));
  const corners = outlines.flat().filter((corner) => !isLeftOut(corner));
  return near(corners) ?? near(edges.map(([a, b]) => between(a, b, shareAlong(a, b, point))));
}

export const touches = (a, b) => distance(a, b) < TOUCHING;

/** The outlines with the corner at `from` moved. Corners that lay on its edges stay on them. */
export function withCornerMoved(outlines, from, to) {
  const moved = (point) => (touches(point, from) ? to : point);
  const edges = outlines.flatMap(sides).filter((ends) => ends.some((end) => touches(end, from)));
  const followed = (point) => {
    for (const [a, b] of edges) {
      const share = shareAlong(a, b, point);
      if (touches(point, between(a, b, share))) return between(moved(a), moved(b), share);
    }
    return point;
  };
  return outlines.map((points) => points.map(followed));
}
