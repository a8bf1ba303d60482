// What is drawn over the picture: the grid, the structure with its line of thrust, and the points.

import { blocksOf, linesOf, methodOf } from "./lines.js";
import { between } from "./plane.js";
import { state } from "./state.js";
import { isInHand } from "./tools.js";

const CLOSED = ["block", "rectangle"];
const NUMBER_AWAY = 13;

function shape(tag, attributes, text = "") {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.textContent = text;
  return made;
}

export const newOverlay = () => shape("svg", { "aria-hidden": true });

// `found` is the server's last answer, and `ahead` the place that the next corner would snap to.
export function drawOverlay(svg, viewport, data, found, ahead) {
  const { onScreen } = viewport;
  const path = (lines, name) => {
    const d = lines.map((points) => `M${points.map(onScreen).join(" ")}`).join("");
    return [`casing ${name}`, name].map((each) => shape("path", { d, class: each }));
  };
  const dot = (point, name, r) => {
    const [cx, cy] = onScreen(point);
    return shape("circle", { cx, cy, r, class: name });
  };
  const lines = linesOf(data).filter(({ points }) => points.length);

  function traced(line) {
    const { tool, points, index } = line;
    const isClosed = CLOSED.includes(tool) && points.length > 2 + (tool === "rectangle");
    const isGround = tool === "block" && blocksOf(data)[index].fixed;
    const name = `traced ${tool} ${isGround ? "ground" : ""} ${isInHand(line) ? "" : "resting"}`;
    // Once the ring is fitted, its own curve shows in place of the chords.
    if (tool.endsWith("trados") && found.structure?.length) return [];
    return path([isClosed ? [...points, points[0]] : points], name);
  }

  function joints() {
    if (methodOf(data) !== "joints") return [];
    const ends = (face) => lines.filter(({ tool }) => tool === face).flatMap((each) => each.points);
    const outer = ends("extrados");
    const pairs = ends("intrados").map((end, i) => [end, outer[i] ?? end]);
    return path(pairs, "traced");
  }

  // Messages name points, joints and blocks by these numbers.
  function numbers(line) {
    const { tool, points, index } = line;
    const number = ([x, y], text) => shape("text", { x, y }, text);
    if (tool === "block") {
      const middle = points.reduce((mean, point, i) => between(mean, point, 1 / (i + 1)));
      return [number(onScreen(middle), index + 1)];
    }
    if (!found.has_faults || state.step === 0) return [];
    const down = tool === "intrados" ? NUMBER_AWAY : -NUMBER_AWAY;
    return points.map(onScreen).map(([x, y], i) => number([x, y + down], i + 1));
  }

  const isSelected = (line, i) =>
    state.selected?.i === i && String(state.selected.line.address) === String(line.address);
  const handles = (line) =>
    line.points.map((point, i) =>
      dot(point, `handle ${line.tool} ${isSelected(line, i) ? "selected" : ""}`, 4.5),
    );
  const inHand = lines.filter(isInHand);
  const { open } = state;

  svg.replaceChildren(
    ...path(state.step === 0 ? (found.grid ?? []) : [], "grid"),
    ...path(found.structure ?? [], "structure"),
    ...lines.flatMap(traced),
    ...joints(),
    ...path(found.misfits ?? [], "misfit"),
    ...path(found.thrust ?? [], "thrust"),
    ...path(open.length ? [open] : [], "traced"),
    ...inHand.flatMap(handles),
    ...inHand.flatMap(numbers),
    ...open.map((point, i) => dot(point, "handle open", i ? 4.5 : 7)),
    ...(ahead ? [dot(ahead, "ahead", 9)] : []),
  );
}
