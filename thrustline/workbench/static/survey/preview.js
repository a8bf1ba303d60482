// A small drawing of the lines and points of one layer, or of one reading of a table.

const NAMESPACE = "http://www.w3.org/2000/svg";
const SIZE = 1000;

function shape(tag, attributes) {
  const made = document.createElementNS(NAMESPACE, tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  return made;
}

// SVG has too few digits for the coordinates of a national grid, so they are made small first.
export function preview({ box, lines, dots }) {
  const [left, bottom, right, top] = box ?? [0, 0, 0, 0];
  const scale = SIZE / (Math.max(right - left, top - bottom) || 1);
  const at = ([x, y]) => `${((x - left) * scale).toFixed(1)} ${((top - y) * scale).toFixed(1)}`;
  const viewBox = `0 0 ${(right - left) * scale || 1} ${(top - bottom) * scale || 1}`;
  const made = shape("svg", { viewBox, "aria-hidden": true });
  made.append(
    shape("path", {
      class: "lines",
      d: lines.map((line) => `M${line.map(at).join("L")}`).join(""),
    }),
    shape("path", { class: "dots", d: dots.map((dot) => `M${at(dot)}h0`).join("") }),
  );
  return made;
}

export function extent({ box }) {
  if (!box) return "";
  const size = (from, to) => Number((to - from).toPrecision(4));
  return `${size(box[0], box[2])} wide, ${size(box[1], box[3])} high`;
}
