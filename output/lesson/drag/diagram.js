// One diagram on the screen, drawn afresh after every move. Bare numbers are pixels.

import { between, dot, minus, norm, plus, scaled, turned, unit } from "./statics.js";

const LABEL_PX = 18;
const SMALL_PX = 15;
const SUBSCRIPT_PX = 14;
// A pen is as wide as on a sheet that is seen a little larger than life.
const PEN_PX_PER_MM = 4.4;
const FAR_PX = 1e5;
const HEAVY_MM = 0.3;
const TURNS = [0, 0.7, -0.7, Math.PI, 1.57, -1.57, 2.4, -2.4];

export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

function shape(parent, name, attributes) {
  const element = document.createElementNS(parent.namespaceURI, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  return parent.appendChild(element);
}

function stroke({ colour, width, dashes }) {
  return {
    stroke: colour,
    "stroke-width": width * PEN_PX_PER_MM,
    "stroke-dasharray": dashes.map((dash) => dash * PEN_PX_PER_MM).join(" ") || "none",
    "stroke-linecap": dashes.length ? "butt" : "round",
  };
}

// The range of t for which from + t · step lies in a box, or null.
function rangeIn({ centre, half }, from, step) {
  let [low, high] = [-Infinity, Infinity];
  for (const i of [0, 1]) {
    const ends = [-half[i], half[i]].map((side) => (centre[i] + side - from[i]) / step[i]);
    [low, high] = [Math.max(low, Math.min(...ends)), Math.min(high, Math.max(...ends))];
  }
  return low <= high ? [low, high] : null;
}

function strikes([from, to], box) {
  const range = rangeIn(box, from, minus(to, from));
  return range && range[0] <= 1 && range[1] >= 0;
}

export function boxAround(points) {
  return [Math.min, Math.max].map((pick) => [0, 1].map((i) => pick(...points.map((p) => p[i]))));
}

export class Diagram {
  constructor(element, pens) {
    this.element = element;
    this.pens = pens;
    this.svg = element.querySelector("svg");
    const layers = ["tints", "backdrop", "lines", "lettering"];
    for (const name of layers) this[name] = shape(this.svg, "g", { class: `drag-${name}` });
  }

  get isNarrow() {
    return this.svg.clientWidth < 400;
  }

  // Show a box of the model as large as the margins allow: left, bottom, right and top.
  fit([low, high], [left, bottom, right, top]) {
    this.size = [this.svg.clientWidth, this.svg.clientHeight];
    const room = [this.size[0] - left - right, this.size[1] - bottom - top];
    this.zoom = Math.min(...minus(high, low).map((side, i) => Math.max(room[i], 20) / side));
    this.middle = [left + room[0] / 2, top + room[1] / 2];
    this.centre = between(low, high);
  }

  at(point) {
    const [right, up] = minus(point, this.centre);
    return plus(this.middle, [right, -up], this.zoom);
  }

  pointAt(pixel) {
    const [right, down] = minus(pixel, this.middle);
    return plus(this.centre, [right, -down], 1 / this.zoom);
  }

  // The point of the model that lies some pixels from `point` in the direction `way`.
  beside(point, way, pixels) {
    return plus(point, way, pixels / this.zoom);
  }

  holds(point, margin = 0) {
    return this.at(point).every((value, i) => value >= margin && value <= this.size[i] - margin);
  }

  // The range of t for which point + t · way lies in the diagram, or null.
  within(point, way, margin = 0) {
    const [from, step] = [this.at(point), scaled([way[0], -way[1]], this.zoom)];
    const centre = scaled(this.size, 0.5);
    return rangeIn({ centre, half: minus(centre, [margin, margin]) }, from, step);
  }

  // Take the marks of a sheet's view, in millimetres, as what lies behind the lines.
  adopt(view) {
    for (const mark of view.querySelectorAll("[class]")) mark.removeAttribute("class");
    this.backdrop.append(...view.children);
  }

  placeBackdrop({ origin, perMm }) {
    const place = `translate(${this.at(origin)}) scale(${this.zoom * perMm})`;
    this.backdrop.setAttribute("transform", place);
  }

  clear() {
    for (const layer of [this.tints, this.lines, this.lettering]) layer.replaceChildren();
    this.taken = [];
    this.paired = [];
    this.heavy = [];
    this.labels = [];
  }

  // A line with a `role` and an `index` lights up together with its partner in the other diagram.
  line(from, to, pen, role, index) {
    const way = minus(to, from);
    const range = norm(way) && this.within(from, way, -10);
    if (!range || range[0] > 1 || range[1] < 0) return;
    const ends = range.map((t) => this.at(plus(from, way, clamp(t, 0, 1))));
    const [[x1, y1], [x2, y2]] = ends;
    const line = shape(this.lines, "line", { x1, y1, x2, y2, ...stroke(this.pens[pen]) });
    if (this.pens[pen].width > HEAVY_MM) this.heavy.push(ends);
    if (!role) return;
    line.setAttribute("class", `drag-${role}`);
    line.dataset.index = index;
    this.paired.push({ line, ends, index });
  }

  // A line right across the diagram.
  endless(point, way, pen) {
    const range = norm(way) && this.within(point, way);
    if (range) this.line(...range.map((t) => plus(point, way, t)), pen);
  }

  area(points, fill, layer = this.tints) {
    const pixels = points.map((point) => this.at(point).map((v) => clamp(v, -FAR_PX, FAR_PX)));
    shape(layer, "polygon", { points: pixels.join(" "), fill });
  }

  arrow(tail, tip, pen) {
    const head = (1.3 + 3.3 * this.pens[pen].width) * PEN_PX_PER_MM;
    const way = unit(minus(tip, tail));
    if (norm(minus(tip, tail)) * this.zoom < 1.2 * head) return this.line(tail, tip, pen);
    this.line(tail, this.beside(tip, way, -0.8 * head), pen);
    const back = this.beside(tip, way, -head);
    const barbs = [0.22, -0.22].map((side) => this.beside(back, turned(way), side * head));
    this.area([tip, ...barbs], this.pens[pen].colour, this.lines);
  }

  // A moment, as a curved arrow that passes over `centre`.
  couple(centre, isClockwise, radius, pen) {
    const angles = Array.from({ length: 21 }, (_, i) => 3.5 - 0.17 * i);
    const arc = [...angles, -0.45].map((angle) =>
      this.beside(centre, [Math.cos(angle) * (isClockwise ? 1 : -1), Math.sin(angle)], radius),
    );
    for (let i = 1; i < angles.length; i++) this.line(arc[i - 1], arc[i], pen);
    const [tail, tip] = arc.slice(-2);
    this.arrow(tail, this.beside(tail, unit(minus(tip, tail)), 14), pen);
  }

  circle(point, radius, pen, fill = "#fff") {
    if (!this.holds(point, -radius)) return;
    const [cx, cy] = this.at(point);
    shape(this.lines, "circle", { cx, cy, r: radius, fill, ...stroke(this.pens[pen]) });
  }

  // A dimension line, with an arrowhead at each end if there is room for them.
  measure(from, to, pen) {
    for (const end of [from, to]) this.arrow(between(from, to), end, pen);
  }

  // Keep labels away from a point.
  reserve(point, radius) {
    this.taken.push({ centre: this.at(point), half: [radius, radius] });
  }

  // Ask for runs of text beside a point, on the side `away`, or on the point if that is null.
  // `others` are further pairs of a point and a side. A `small` label never turns to another side.
  label(point, runs, away, pen, { small = false, gap = 7, others = [] } = {}) {
    this.labels.push({ places: [[point, away], ...others], runs, pen, small, gap });
  }

  // Write the labels in turn, off heavy lines if they can be. One without room is left out.
  letter() {
    for (const { places, runs, pen, small, gap } of this.labels) {
      const size = small ? SMALL_PX : LABEL_PX;
      const widths = runs.map((run) => run.text.length * (run.subscript ? SUBSCRIPT_PX : size));
      const half = [0.31 * widths.reduce((a, b) => a + b) + 1, 0.56 * size];
      const centreOf = ([point, away], turn) => {
        if (!away) return this.at(point);
        const [x, y] = plus(scaled(away, Math.cos(turn)), turned(away), Math.sin(turn));
        const reach = Math.min(half[0] / Math.abs(x), half[1] / Math.abs(y));
        const [across, down] = plus(this.at(point), [x, -y], gap + reach);
        return [this.holds(point) ? clamp(across, half[0], this.size[0] - half[0]) : across, down];
      };
      const free = (small ? [0] : TURNS)
        .flatMap((turn) => places.map((place) => ({ centre: centreOf(place, turn), half })))
        .filter((box) => this.hasRoom(box));
      const box = free.find((each) => !this.heavy.some((ends) => strikes(ends, each))) ?? free[0];
      if (!box) continue;
      this.taken.push(box);
      this.write(runs, box.centre, size, this.pens[pen].colour);
    }
  }

  hasRoom({ centre, half }) {
    const isApart = (other) =>
      [0, 1].some((i) => Math.abs(centre[i] - other.centre[i]) >= half[i] + other.half[i]);
    const isInside = (value, i) => value >= half[i] && value <= this.size[i] - half[i];
    return centre.every(isInside) && this.taken.every(isApart);
  }

  write(runs, [x, y], size, fill) {
    const text = shape(this.lettering, "text", { x, y: y + 0.34 * size, fill, "font-size": size });
    runs.forEach((run, i) => {
      shape(text, "tspan", {
        dy: 4 * (Number(Boolean(run.subscript)) - Number(Boolean(runs[i - 1]?.subscript))),
        "font-size": run.subscript ? SUBSCRIPT_PX : size,
        "font-style": run.italic ? "italic" : "normal",
      }).textContent = run.text;
    });
  }

  // The index of the paired line that is nearest to a pixel, if one is within reach.
  indexNear(pixel) {
    let [found, reach] = [null, 9];
    for (const { ends, index } of this.paired) {
      const along = minus(ends[1], ends[0]);
      const share = clamp(dot(minus(pixel, ends[0]), along) / dot(along, along), 0, 1);
      const distance = norm(minus(pixel, between(...ends, share)));
      if (distance < reach) [found, reach] = [index, distance];
    }
    return found;
  }

  light(index) {
    for (const each of this.paired) each.line.classList.toggle("drag-lit", each.index === index);
  }

  // Set the scale bar to a round length, and return that.
  scaleBar() {
    const most = (this.isNarrow ? 56 : 110) / this.zoom;
    const power = 10 ** Math.floor(Math.log10(most));
    const length = power * ([5, 2].find((step) => step * power <= most) ?? 1);
    this.element.querySelector(".drag-bar").style.width = `${length * this.zoom}px`;
    return length;
  }
}
