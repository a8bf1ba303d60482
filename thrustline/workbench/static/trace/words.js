// What to click next, in a line under the picture.

import { lineFor, pixelsAt } from "./lines.js";

const IDLE = "Drag a point to move it. Scroll or pinch to zoom, and drag the picture to pan.";
const ROAD = [
  "If there is fill, click its surface above one springing.",
  "Now click the surface above the other springing.",
  "If the surface is not straight, click more of its points.",
];

export function hintFor(tool, { data, open }) {
  const next = (key) => pixelsAt(data.picture, [key]).length + 1;
  const road = lineFor(data, "road")?.points.length ?? 0;
  const hints = {
    rectangle: `Click corner ${next("rectangle")} of the rectangle’s 4, in any order.`,
    line: `Click ${next("line") > 1 ? "the other" : "one"} end of the known length.`,
    level: `Click the ${next("level") > 1 ? "second" : "first"} of two points at the same level.`,
    intrados: "Click along the underside of the ring, from one springing to the other.",
    extrados: "Click along the back of the ring, from one springing to the other.",
    joint: open.length
      ? "Now click the outer end of the same joint."
      : "Click the inner end of a joint, on the underside of the ring.",
    block: open.length
      ? "Click the next corner, or the first one again to close the block."
      : "Click a corner of a new block. It snaps to corners and edges.",
    road: ROAD[Math.min(road, 2)],
  };
  return hints[tool] ?? IDLE;
}
