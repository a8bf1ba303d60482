// All the statics of the figure. It touches no page, and follows graphic/plane and graphic/blocks.
//
// A force is [right, up, clockwise moment about the origin], which also fixes its line of action.
// A trial is { pole, start, factors }: the pole from the start of the load line, the place of the
// first string along the figure's rail, and the factor on each load.

export const UP = [0, 1];
export const plus = (a, b, times = 1) => a.map((value, i) => value + times * b[i]);
export const minus = (a, b) => plus(a, b, -1);
export const scaled = (a, times) => a.map((value) => value * times);
export const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
export const norm = (a) => Math.hypot(a[0], a[1]);
export const unit = (a) => scaled([a[0], a[1]], 1 / (norm(a) || 1));
export const turned = (a) => [-a[1], a[0]];
export const between = (a, b, share = 0.5) => plus(a, minus(b, a), share);
const cross = (a, b) => a[0] * b[1] - a[1] * b[0];
const momentAbout = (force, point) => force[2] - cross(force, point);
const denoised = (value, size) => (Math.abs(value) > 1e-9 * size ? value : 0);
const least = (items, measure) => items.reduce((a, b) => (measure(b) < measure(a) ? b : a));

// The point of a line of action that is nearest to `point`. A couple gives `point` itself.
export function nearest(force, point) {
  return plus(point, turned(force), momentAbout(force, point) / (norm(force) ** 2 || Infinity));
}

// Where a line of action cuts the line through `point` along `way`, or null if they are parallel.
function cut(force, point, way) {
  const rate = cross(force, way);
  if (Math.abs(rate) <= 1e-9 * norm(force) * norm(way)) return null;
  return plus(point, way, momentAbout(force, point) / rate);
}

// The funicular polygon of a trial. Each string is the resultant of all the forces before it.
// `all` goes on through any abutments, whose weights are no part of the load line.
export function construct(figure, { pole, start, factors }) {
  const forces = [...figure.fixed];
  figure.loads.forEach((load, k) => {
    for (const [i, ...part] of load.parts) forces[i] = plus(forces[i], part, factors[k]);
  });
  const sums = [[0, 0, 0]];
  for (const force of forces) sums.push(plus(sums.at(-1), force));
  const [from, to] = figure.drawn;
  const carried = sums.map((sum) => minus(sum, sums[from]));
  const point = plus(figure.rail.point, figure.rail.way, start);
  const first = [-pole[0], -pole[1], cross(point, pole)];
  const all = carried.map((sum) => plus(first, sum));
  const drawn = forces.slice(from, to);
  const sizeOf = (force, i) =>
    norm(force) || Math.abs(momentAbout(force, figure.near[i])) / figure.size;
  return {
    pole,
    point,
    carried,
    all,
    forces: drawn,
    strings: all.slice(from, to + 1),
    loadLine: carried.slice(from, to + 1).map((sum) => sum.slice(0, 2)),
    magnitude: drawn.reduce((sum, force, i) => sum + sizeOf(force, i), 0),
  };
}

// Where each force meets the strings before and after it. Two strings that have no corner stop
// opposite the force's point, or on its vertical if the figure is `upright`.
export function corners(figure, { forces, strings }) {
  return forces.map((force, i) => {
    const near = figure.near[i];
    const corner = cut(strings[i], nearest(force, near), force.slice(0, 2));
    const stop = (string) => (figure.upright && cut(string, near, UP)) || nearest(string, near);
    return corner ? [corner, corner] : [stop(strings[i]), stop(strings[i + 1])];
  });
}

// Whether some string has no direction, or never meets the next force.
export function isDegenerate({ forces, strings, magnitude }) {
  const misses = (force, i) => norm(force) > 0 && !cut(strings[i], [0, 0], force.slice(0, 2));
  return strings.some((string) => norm(string) <= 1e-9 * magnitude) || forces.some(misses);
}

// The trial whose first string is the force `first`.
function trialOf({ rail }, first, factors) {
  const point = cut(first, rail.point, rail.way) ?? rail.point;
  return { pole: [-first[0], -first[1]], start: dot(minus(point, rail.point), rail.way), factors };
}

// ---- The resultant

// It acts through the `point` where the end strings meet. Parallel end strings leave a `couple`.
export function readResultant(figure, { strings, loadLine, point, magnitude }) {
  const [first, last] = [strings[0], strings.at(-1)];
  const vector = loadLine.at(-1).map((value) => denoised(value, magnitude));
  if (norm(vector)) return { vector, point: cut(last, point, first.slice(0, 2)), couple: null };
  const couple = denoised(momentAbout(last, point), magnitude * figure.size);
  return { vector, point: null, couple };
}

// Of some poles around the load line, the one whose polygon keeps closest to the forces.
export function solveResultant(figure, factors) {
  const opening = { ...figure.opening, factors };
  const { loadLine, magnitude } = construct(figure, opening);
  const middle = scaled(
    loadLine.reduce((a, b) => plus(a, b)),
    1 / loadLine.length,
  );
  const centre = between(...figure.covers);
  const half = minus(figure.covers[1], centre);
  const reach = (point) => Math.max(...minus(point, centre).map((d, i) => Math.abs(d) / half[i]));
  const extent = (trial) => {
    const polygon = construct(figure, trial);
    const { vector, point } = readResultant(figure, polygon);
    if (isDegenerate(polygon) || (norm(vector) && !point)) return Infinity;
    return Math.max(1, ...[...corners(figure, polygon).flat(), point ?? centre].map(reach));
  };
  const trials = [opening];
  for (const radius of [0.5, 0.8, 0.3]) {
    for (let angle = 0.1; angle < 2 * Math.PI; angle += 0.2) {
      const pole = plus(middle, [Math.cos(angle), Math.sin(angle)], radius * magnitude);
      trials.push({ ...opening, pole });
    }
  }
  return least(
    trials.map((trial) => [trial, extent(trial)]),
    (pair) => pair[1],
  )[0];
}

// ---- The beam

// The closing line, the point at which its ray divides the load line, and what follows from them.
// A pole on the load line gives null.
export function readBeam(figure, { pole, strings, loadLine, magnitude }) {
  const { supports, stations } = figure.goal;
  const on = (string, x) => cut(string, [x, 0], UP);
  if (!strings.every((string) => on(string, 0))) return null;
  const closing = [on(strings[0], supports[0]), on(strings.at(-1), supports[1])];
  const chord = minus(closing[1], closing[0]);
  const slope = chord[1] / chord[0];
  const divide = [0, pole[1] - slope * pole[0]];
  // Beyond a support, the end string takes the place of the closing line.
  const base = (x) => {
    if (x < supports[0]) return on(strings[0], x);
    return x > supports[1] ? on(strings.at(-1), x) : plus(closing[0], [1, slope], x - supports[0]);
  };
  // A couple makes the moment jump, so each place has an intercept before it and one after it.
  const intercepts = (x) =>
    [(at) => at < x, (at) => at <= x].map((isPassed) => {
      const ends = [on(strings[figure.near.filter(([at]) => isPassed(at)).length], x), base(x)];
      return { x, ends, M: denoised(pole[0] * (ends[1][1] - ends[0][1]), magnitude * figure.size) };
    });
  const readings = stations.flatMap(intercepts);
  const rounded = (reading) => Number(reading.M.toPrecision(9));
  return {
    closing,
    divide,
    intercepts,
    isLevel: Math.abs(slope) < 1e-9,
    reactions: [-divide[1], divide[1] - loadLine.at(-1)[1]].map((V) => denoised(V, magnitude)),
    extremes: [least(readings, rounded), least(readings, (reading) => -rounded(reading))],
  };
}

// The pole with a level closing line, far enough away for the polygon to keep its depth.
export function solveBeam(figure, factors) {
  const opening = { ...figure.opening, factors };
  const { divide, extremes } = readBeam(figure, construct(figure, opening));
  const needed = extremes.map(({ M }) => Math.abs(M) / figure.goal.depth);
  return { ...opening, pole: [Math.max(opening.pole[0], ...needed), divide[1]] };
}

// ---- The polygon through given points: a chain, or a three-hinged arch

// For each target, where its string cuts the line through it, and how far off that is.
export function readTargets(figure, { pole, strings, magnitude }) {
  const { targets, pull } = figure.goal;
  const misses = targets.map(({ point, way, string }) => {
    const isMet = !denoised(momentAbout(strings[string], point), magnitude * figure.size);
    const at = isMet ? point : cut(strings[string], point, way);
    return { isMet, at, miss: at && dot(minus(at, point), way) };
  });
  const hasPull = pull === null || !denoised(pole[0] - pull, pull);
  return { misses, hasPull, isSolved: hasPull && misses.every(({ isMet }) => isMet) };
}

// The first string passes through the first target. The other conditions are two lines of poles.
export function solveTargets(figure, factors) {
  const { targets, pull } = figure.goal;
  const { carried } = construct(figure, { ...figure.opening, factors });
  const [a, b] = [
    ...targets.slice(1).map(({ point, string }) => ({
      row: turned(minus(point, targets[0].point)),
      value: momentAbout(carried[string], point),
    })),
    { row: [1, 0], value: pull },
  ];
  const pole = plus(scaled(turned(a.row), b.value), turned(b.row), -a.value);
  return { pole: scaled(pole, 1 / cross(a.row, b.row)), start: 0, factors };
}

// ---- The masonry ring

const CLOSE = 1e-6;

// Rows that, times a force, give its N, Q and M on a joint. A null strength is unlimited.
function measured({ inner, outer, friction, crushing }) {
  const [middle, way] = [between(inner, outer), unit(minus(outer, inner))];
  return {
    middle,
    way,
    half: norm(minus(outer, inner)) / 2,
    friction: friction ?? Infinity,
    crushing: crushing ?? Infinity,
    rows: [
      [way[1], -way[0], 0],
      [...way, 0],
      [-middle[1], middle[0], 1],
    ],
  };
}

// What the thrust does at each joint: it is "inside" or "outside", "crushes" or "slides".
export function readJoints(figure, { all }) {
  const negligible = 1e-8 * Math.max(...all.map(norm));
  return figure.goal.joints.map(measured).map((joint, j) => {
    const { middle, way, half, friction, crushing, rows } = joint;
    const [N, Q, M] = rows.map((row) => dot(row, all[j]));
    const exceeds = (limit) => Math.abs(M) > N * (limit + CLOSE * half) + negligible * half;
    const e = Math.abs(N) > negligible ? M / N : null;
    let state = "inside";
    if (exceeds(half)) state = "outside";
    else if (exceeds(half - N / crushing / 2)) state = "crushes";
    else if (Math.abs(Q) / friction > Math.max(N * (1 + CLOSE), negligible)) state = "slides";
    return { state, N, e, point: e === null ? null : plus(middle, way, e) };
  });
}

// The greatest share of its capacity that any joint uses, and the direction in which that grows.
// Each joint has the N, Q and M of the loads `before` it, to which those of `first` are added.
function usage(joints, first) {
  let worst = { share: -1 };
  for (const { half, friction, crushing, rows, before } of joints) {
    const [n, q, m] = rows;
    const N = before[0] + n[0] * first[0] + n[1] * first[1];
    const Q = before[1] + q[0] * first[0] + q[1] * first[1];
    const M = before[2] + m[0] * first[0] + m[1] * first[1] + first[2];
    const capacity = N * (half - N / crushing / 2);
    if (capacity <= 0) return { share: Infinity, rise: scaled(n, N > 0 ? 1 : -1) };
    const turning = Math.abs(M) / capacity;
    // The power lets friction govern only near its limit, so that the line stays central.
    const sliding = (Q / N / friction) ** 8;
    if (turning > worst.share) {
      const rise = () => plus(scaled(m, Math.sign(M)), n, -turning * (half - N / crushing));
      worst = { share: turning, rise };
    }
    if (sliding > worst.share) {
      worst = { share: sliding, rise: () => plus(scaled(q, Math.sign(Q)), n, -Math.abs(Q) / N) };
    }
  }
  return { share: worst.share, rise: worst.rise() };
}

// The ellipsoid method in three dimensions. It needs a `judge` whose sets of lower shares are
// convex, and the `axes` of an ellipsoid about the origin that holds the minimum.
function minimise(judge, startingAxes) {
  let [centre, axes] = [[0, 0, 0], startingAxes];
  let best = { share: Infinity, at: null };
  for (let step = 0; step < 360; step++) {
    const { share, rise } = judge(centre);
    if (share < best.share) best = { share, at: centre };
    const slopes = axes.map((axis) => dot(axis, rise));
    const length = Math.hypot(...slopes);
    if (!length) break;
    const uphill = axes.reduce((sum, axis, i) => plus(sum, axis, slopes[i] / length), [0, 0, 0]);
    centre = plus(centre, uphill, -1 / 4);
    const shrunk = (axis, i) => plus(axis, uphill, ((Math.SQRT1_2 - 1) * slopes[i]) / length);
    axes = axes.map((axis, i) => scaled(shrunk(axis, i), Math.sqrt(9 / 8)));
  }
  return best;
}

// The line that keeps nearest the middle of the joints. It fits if any line does, because the
// conditions are convex. A far pole is taken only if no nearer one fits.
export function solveJoints(figure, factors) {
  const { carried, magnitude } = construct(figure, { ...figure.opening, factors });
  const joints = figure.goal.joints.map(measured).map((joint, j) => {
    return { ...joint, before: joint.rows.map((row) => dot(row, carried[j])) };
  });
  const [x, y] = figure.rail.point;
  let best = { share: Infinity, at: null };
  for (const reach of [2.5, 10, 1e4].map((times) => times * magnitude)) {
    const judge = (first) => {
      if (norm(first) > reach) return { share: Infinity, rise: [first[0], first[1], 0] };
      return usage(joints, first);
    };
    const axes = [
      [1, 0, y],
      [0, 1, -x],
      [0, 0, figure.size],
    ].map((axis) => scaled(axis, 2 * reach));
    const found = minimise(judge, axes);
    if (found.share <= 1 || !best.at) best = found;
    if (best.share <= 1) break;
  }
  return best.at ? trialOf(figure, best.at, factors) : { ...figure.opening, factors };
}
