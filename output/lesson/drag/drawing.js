// What every figure draws: the loads, the load line, the rays, and their labels.

import { between, dot, minus, norm, plus, scaled, turned, UP, unit } from "./statics.js";
import { equation } from "./wording.js";

const STUB_PX = 20;
const COUPLE_PX = 20;
const MAX_LINES = 120;
const FEW_FORCES = 9;
const NUMBERS_APART_PX = 24;

// The numbers from 0 to `last`, or every fifth or fiftieth if so many lines would only make a blot.
export function thinned(last) {
  const stride = [1, 5, 10, 50].find((n) => last / n <= MAX_LINES) ?? 100;
  return [...Array.from({ length: Math.ceil(last / stride) }, (_, i) => i * stride), last];
}

// Arrows are not to scale. A load grows as a `power` of its arrow, so that a short drag can make
// even a small one matter.
export const arrowLength = ({ reach, power }, factor) => STUB_PX + reach * factor ** (1 / power);
export const factorOf = ({ reach, power }, length) =>
  (Math.max(length - STUB_PX, 0) / reach) ** power;

// The direction from a load's point to its grip.
export const gripWay = (load) => (norm(load.way) ? scaled(load.way, -1) : UP);

export function gripOf(plan, load, factor) {
  const way = gripWay(load);
  const room = (plan.within(load.tip, way, 12)?.[1] ?? Infinity) * plan.zoom;
  return plan.beside(load.tip, way, Math.min(arrowLength(load, factor), room));
}

export function drawLoads({ figure, plan, trial }, active) {
  figure.loads.forEach((load, k) => {
    const factor = trial.factors[k];
    const grip = gripOf(plan, load, factor);
    const pen = !factor ? "action" : k === active ? "activeLoad" : "load";
    for (const [left, right] of load.strips) {
      const top = plan.beside(load.tip, UP, 12 * Math.min(factor, 4))[1];
      const corners = [left, right].flatMap((x, i) =>
        (i ? [top, load.tip[1]] : [load.tip[1], top]).map((y) => [x, y]),
      );
      plan.area(corners, figure.tints.strips);
      for (const i of [1, 2, 3]) plan.line(corners[i - 1], corners[i], "fineLoad");
    }
    if (norm(load.way)) plan.arrow(grip, load.tip, pen);
    else {
      plan.couple(load.tip, load.clockwise, COUPLE_PX, pen);
      plan.line(plan.beside(load.tip, UP, COUPLE_PX), grip, "action");
    }
    plan.reserve(grip, 7);
  });
}

// A load shows its size once it has been changed, and while it is the `active` one.
export function labelLoads({ figure, plan, trial, wording }, active) {
  const order = [...figure.loads.keys()].sort((a, b) => (b === active) - (a === active));
  for (const k of order) {
    const [load, factor] = [figure.loads[k], trial.factors[k]];
    const size = wording.amount(load.size * factor, load.unit, "short");
    const hasSize = k === active || factor !== 1 || (figure.loads.length <= 4 && !plan.isNarrow);
    const runs = hasSize ? equation(load.name, size) : load.name;
    const small = !hasSize && (plan.isNarrow || figure.loads.length > FEW_FORCES);
    plan.label(gripOf(plan, load, factor), runs, gripWay(load), "load", { gap: 11, small });
  }
}

export function drawForcePolygon({ figure, forces, polygon }, active) {
  const { loadLine, pole } = polygon;
  const pen = loadLine.length > 40 ? "fineRay" : "ray";
  const shown = thinned(loadLine.length - 1);
  for (const i of shown) forces.line(pole, loadLine[i], pen, "ray", i);
  const parts = new Set(figure.loads[active]?.parts.map(([i]) => i - figure.drawn[0]));
  shown.slice(1).forEach((i, k) => {
    forces.arrow(loadLine[shown[k]], loadLine[i], parts.has(i - 1) ? "activeLoad" : "load");
  });
  forces.reserve(pole, 10);
}

// Number each ray and its string, or every second, fifth and so on where they crowd.
export function labelPairs({ figure, plan, forces, polygon }, { ends, numbers }) {
  const { loadLine, pole } = polygon;
  const count = polygon.forces.length;
  const isFew = count <= FEW_FORCES && figure.pieces.length > 0;
  const fromPole = (point, along) => {
    const side = turned(unit(along));
    return scaled(side, Math.sign(dot(side, minus(point, pole))) || 1);
  };
  for (const [i, name] of isFew ? figure.pieces.entries() : []) {
    const [middle, force] = [between(loadLine[i], loadLine[i + 1]), polygon.forces[i]];
    if (norm(force)) forces.label(middle, name, fromPole(middle, force), "load", { small: true });
  }
  const spacing = Math.min(polygon.magnitude * forces.zoom, figure.size * plan.zoom) / count;
  const stride = [1, 2, 5, 10, 20, 50, 100, 500, 1000].find(
    (n) => isFew || n * spacing >= NUMBERS_APART_PX,
  );
  for (let i = 0; i <= count; i += stride ?? count) {
    const runs = [{ text: String(i), italic: true }];
    const point = loadLine[i];
    const along = minus(loadLine[Math.min(i + 1, count)], loadLine[Math.max(i - 1, 0)]);
    const others = [0.5, 0.15].map((share) => [between(point, pole, share), null]);
    if (isFew)
      forces.label(between(point, pole, 0.3), runs, null, "string", { small: true, others });
    else forces.label(point, runs, fromPole(point, along), "string", { small: true });
    if (numbers) {
      // The ground reaches past the ends of a springing joint.
      const options = { small: true, gap: i % count ? 7 : 18 };
      plan.label(numbers[i].point, runs, numbers[i].away, "string", options);
    } else if (ends && norm(minus(...ends[i])) * plan.zoom > 14) {
      const side = turned(unit(minus(...ends[i])));
      const below = scaled(side, side[1] > 0 ? -1 : 1);
      const [[middle], ...others] = [below, scaled(below, -1)].flatMap((away) =>
        [0.5, 0.3, 0.7].map((t) => [plus(between(...ends[i], t), away, figure.clearance), away]),
      );
      plan.label(middle, runs, below, "string", { small: true, gap: 5, others });
    }
  }
}
