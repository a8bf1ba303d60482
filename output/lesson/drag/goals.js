// What a polygon is drawn for. Each goal has:
//   solve(figure, factors)  the trial that reaches it;
//   show(scene)             draws its own lines, and returns { isSolved, sentences, readings };
//   pulled(scene, trial)    if any, the solved trial to which a nearby one snaps.

import { thinned } from "./drawing.js";
import {
  between,
  construct,
  corners,
  isDegenerate,
  minus,
  nearest,
  norm,
  plus,
  readBeam,
  readJoints,
  readResultant,
  readTargets,
  scaled,
  solveBeam,
  solveJoints,
  solveResultant,
  solveTargets,
  turned,
  UP,
  unit,
} from "./statics.js";
import { equation, textOf } from "./wording.js";

const RIGHT = [1, 0];
const MAX_TRAIL = 60;

// Draw the strings from the point `first` to the point `last`, and return the ends of each.
// `only` may choose some of them.
function drawStrings({ figure, plan, polygon }, first, last, pen, only) {
  const turns = corners(figure, polygon);
  const points = [first, ...turns.flat(), last];
  turns.forEach(([before, after], i) => {
    const force = polygon.forces[i];
    if (figure.guides && norm(force)) plan.line(nearest(force, figure.near[i]), before, "action");
    plan.line(before, after, "produced");
  });
  return polygon.strings.map((_, i) => {
    const ends = points.slice(2 * i, 2 * i + 2);
    if (!only || only.includes(i)) plan.line(...ends, pen, "string", i);
    return ends;
  });
}

// Where a string stops: at its cut with a joint or a vertical, unless that is far off.
function stop({ figure }, string, cut, point) {
  return cut && norm(minus(cut, point)) < figure.size ? cut : nearest(string, point);
}

// The end rays as the forces on the supports. `sense` is 1 for an arch and −1 for a chain.
function reactions({ polygon, wording }, sense, onSupports = [0, 0]) {
  const [first, last] = [polygon.strings[0], polygon.strings.at(-1)];
  const noise = 1e-9 * polygon.magnitude;
  const row = (name, value) => [
    wording.say(name),
    wording.amount(Math.abs(value) > noise ? value : 0, "force"),
  ];
  const thrusts =
    Math.abs(first[0] - last[0]) > noise
      ? [row("H_A", sense * first[0]), row("H_B", sense * last[0])]
      : [row("H", sense * first[0])];
  return [...thrusts, row("V_A", first[1] + onSupports[0]), row("V_B", onSupports[1] - last[1])];
}

function showResultant(scene) {
  const { figure, plan, forces, polygon, wording, trail } = scene;
  const { vector, point, couple } = readResultant(figure, polygon);
  const turns = corners(figure, polygon);
  const outer = [
    [turns[0][0], polygon.strings[0]],
    [turns.at(-1)[1], scaled(polygon.strings.at(-1), -1)],
  ];
  const stub = ([corner, string]) => plus(corner, unit(string), -0.15 * figure.size);
  const ends = drawStrings(scene, ...outer.map((each) => point ?? stub(each)), "string");
  const isClear = !isDegenerate(polygon);
  if (couple !== null) {
    for (const [corner, string] of outer) plan.endless(corner, unit(string), "produced");
    const moment = wording.amount(couple, "moment");
    if (couple && isClear) {
      plan.measure(outer[0][0], nearest(polygon.strings.at(-1), outer[0][0]), "intercept");
    }
    return {
      ends,
      isSolved: isClear,
      sentences: [wording.say(isClear ? (couple ? "couple" : "equilibrium") : "parallel")],
      readings: [
        [wording.say("R"), wording.amount(0, "force")],
        [wording.say("clockwise"), isClear ? moment : "–"],
      ],
    };
  }
  const way = unit(vector);
  const size = wording.amount(norm(vector), "force");
  const isFound = isClear && point !== null;
  const side = turned(way);
  forces.arrow([0, 0], vector, "result");
  const toPole = Math.sign(polygon.pole[0] * side[0] + polygon.pole[1] * side[1]) || 1;
  forces.label(scaled(vector, 0.5), wording.say("R"), scaled(side, toPole), "result");
  if (isFound) {
    plan.endless(point, way, "resultLine");
    if (!trail.some((old) => norm(minus(old, point)) * plan.zoom < 14)) trail.push(point);
    for (const old of trail.slice(-MAX_TRAIL)) plan.circle(old, 2.5, "intercept");
    const tip = plan.beside(point, way, 70);
    plan.arrow(point, tip, "result");
    plan.circle(point, 4.5, "resultPoint");
    plan.label(tip, equation(wording.say("R"), size), side, "result");
  }
  // The line of action is given by its cut with the axis that it crosses more steeply.
  const axis = Math.abs(way[1]) >= Math.abs(way[0]) ? 0 : 1;
  const crossing = isFound ? plus(point, way, -point[1 - axis] / way[1 - axis])[axis] : NaN;
  const isSolved = isFound && plan.holds(point);
  const failure = isFound ? "farOff" : isClear ? "endsParallel" : "parallel";
  return {
    ends,
    isSolved,
    sentences: [wording.say(isSolved ? "resultant" : failure, { size })],
    readings: [
      [wording.say("R"), size],
      [wording.say("angle"), wording.amount((Math.atan2(way[1], way[0]) * 180) / Math.PI, "angle")],
      [wording.say(axis ? "cutsY" : "cutsX"), wording.amount(crossing, "length", "place")],
    ],
  };
}

function drawMoments({ figure, plan, polygon, wording }, { intercepts, extremes }) {
  const { stations } = figure.goal;
  const places = [...stations, ...figure.near.map(([x]) => x)].sort((a, b) => a - b);
  const ends = places.flatMap(intercepts).map((each) => each.ends);
  const outline = [...ends.map(([on]) => on), ...ends.map(([, base]) => base).reverse()];
  plan.area(outline, figure.tints.moments);
  for (let i = 1; i < 48; i++) {
    const x = stations[0] + ((stations.at(-1) - stations[0]) * i) / 48;
    plan.line(...intercepts(x)[0].ends, "projection");
  }
  for (const { M, ends } of extremes.filter((each) => each.M)) {
    plan.measure(...ends, "intercept");
    const length = wording.amount(Math.abs(M / polygon.pole[0]), "length");
    plan.label(between(...ends), equation(wording.say("eta"), length), RIGHT, "result", {
      others: ends.map((end, i) => [end, unit(minus(end, ends[1 - i]))]),
    });
  }
}

function showBeam(scene) {
  const { figure, plan, forces, polygon, wording } = scene;
  const beam = readBeam(figure, polygon);
  const moment = (reading) => {
    if (!reading?.M) return wording.amount(reading?.M, "moment");
    const x = wording.amount(reading.x, "length", "place");
    return wording.plain("at", { value: wording.amount(reading.M, "moment"), x });
  };
  const readings = [
    [wording.say("H"), wording.amount(polygon.pole[0], "force")],
    ...["V_A", "V_B"].map((V, i) => [wording.say(V), wording.amount(beam?.reactions[i], "force")]),
    [wording.say("M_max"), moment(beam?.extremes[1])],
    [wording.say("M_min"), moment(beam?.extremes[0])],
  ];
  if (!beam) return { isSolved: false, sentences: [wording.say("onLoadLine")], readings };
  for (const end of beam.closing) plan.line([end[0], 0], end, "projection");
  drawMoments(scene, beam);
  const ends = drawStrings(scene, ...beam.closing, "string");
  plan.line(...beam.closing, "closing", "string", "s");
  plan.label(between(...beam.closing, 0.3), wording.say("s"), UP, "result");
  forces.line(polygon.pole, beam.divide, "closing", "ray", "s");
  forces.circle(beam.divide, 4, "resultPoint");
  forces.label(between(polygon.pole, beam.divide, 0.4), wording.say("s"), UP, "result", { gap: 2 });
  const away = [-Math.sign(polygon.pole[0]), 0];
  [polygon.loadLine[0], polygon.loadLine.at(-1)].forEach((end, i) => {
    // Reactions of opposite sign overlap on the load line, so their dimensions are staggered.
    const offset = i && beam.reactions[0] * beam.reactions[1] < 0 ? 64 : 52;
    const beside = [beam.divide, end].map((point) => forces.beside(point, away, offset));
    forces.line(beam.divide, beside[0], "projection");
    forces.line(end, beside[1], "projection");
    forces.measure(...beside, "dimension");
    forces.label(between(...beside), wording.say(i ? "V_B" : "V_A"), away, "string");
  });
  const sentences = [wording.say(beam.isLevel ? "level" : "sloping")];
  return { ends, isSolved: beam.isLevel, sentences, readings };
}

function showTargets(scene) {
  const { figure, plan, forces, polygon, wording } = scene;
  const { targets, chords, pull, sense, onSupports } = figure.goal;
  const { misses, hasPull, isSolved } = readTargets(figure, polygon);
  const isFlat = isDegenerate(polygon) && !isSolved;
  const last = stop(scene, polygon.strings.at(-1), misses.at(-1).at, targets.at(-1).point);
  for (const [from, to] of isSolved ? chords : []) {
    plan.line(from, to, "chord");
    const chord = minus(to, from);
    const onLoadLine = plus(polygon.pole, chord, -polygon.pole[0] / chord[0]);
    forces.line(polygon.pole, onLoadLine, "chord");
  }
  if (pull !== null) forces.endless([pull, 0], UP, "chord");
  const ends = drawStrings(scene, polygon.point, last, "result");
  targets.forEach(({ point, string }, i) => {
    const { isMet, at } = misses[i];
    if (at && !isMet) {
      const gaps = ends[string].map((end) => norm(minus(end, at)));
      const isBeyond = Math.max(...gaps) > norm(minus(...ends[string]));
      if (isBeyond) plan.line(ends[string][Number(gaps[1] < gaps[0])], at, "produced");
      plan.line(point, at, "misfit");
    }
    plan.circle(point, isMet ? 5 : 7, isMet ? "string" : "misfit");
    plan.reserve(point, 7);
  });
  const missed = targets.filter((_, i) => !misses[i].isMet).map(({ name }) => textOf(name));
  const points = new Intl.ListFormat(figure.language).format(missed);
  const sentences = [
    isSolved && wording.say("met"),
    missed.length && wording.say("missed", { points }),
    !hasPull && wording.say("wrongPull", { pull: wording.amount(pull, "force") }),
    isFlat && wording.say(figure.upright ? "onLoadLine" : "parallel"),
  ];
  const miss = ({ name }, i) => [
    [...wording.say("miss"), { text: " " }, ...name],
    wording.amount(misses[i].at ? Math.abs(misses[i].miss) : NaN, "length"),
  ];
  const readings = [...reactions(scene, sense, onSupports), ...targets.map(miss)];
  return { ends, isSolved, sentences: sentences.filter(Boolean), readings };
}

// The joints and abutments for which `isFaulty` holds, in words.
function places({ figure, wording }, isFaulty) {
  const [from, to] = figure.drawn;
  const faulty = isFaulty.flatMap((is, j) => (is ? [j] : []));
  const numbers = faulty.filter((j) => j >= from && j <= to).map((j) => j - from);
  const n = wording.ranges(numbers);
  const named = [
    faulty[0] < from && wording.plain("leftAbutment"),
    numbers.length && wording.plain(numbers.length > 1 ? "joints" : "joint", { n }),
    faulty.at(-1) > to && wording.plain("rightAbutment"),
  ];
  return named.filter(Boolean).join("; ");
}

function showJoints(scene) {
  const { figure, plan, polygon, wording, isSolution } = scene;
  const { joints } = figure.goal;
  const [from, to] = figure.drawn;
  const read = readJoints(figure, polygon);
  const middle = (j) => between(joints[j].inner, joints[j].outer);
  const strings = thinned(to - from);
  const isShown = (j) => j < from || j > to || strings.includes(j - from);
  read.forEach(({ state }, j) => {
    const isMarked = state !== "inside" && (isShown(j) || read[j - 1].state === "inside");
    if (isMarked) plan.line(joints[j].inner, joints[j].outer, "misfit");
  });
  const last = stop(scene, polygon.strings.at(-1), read[to].point, middle(to));
  drawStrings(scene, polygon.point, last, "fineString", strings);
  // The heavy line joins the points where the strings cut the joints.
  const isNear = (j) => read[j].point && norm(minus(read[j].point, middle(j))) < figure.size / 2;
  const shown = [...read.keys()].filter(isShown);
  shown.slice(1).forEach((j, k) => {
    const pen = j > from && j <= to ? "result" : "resultDashed";
    if (isNear(shown[k]) && isNear(j)) plan.line(read[shown[k]].point, read[j].point, pen);
  });
  const faults = {
    outside: ({ state, N }) => state === "outside" && N >= 0,
    pulls: ({ state, N }) => state === "outside" && N < 0,
    crushes: ({ state }) => state === "crushes",
    slides: ({ state }) => state === "slides",
  };
  const sentences = Object.entries(faults)
    .filter(([, isFaulty]) => read.some(isFaulty))
    .map(([key, isFaulty]) => wording.say(key, { places: places(scene, read.map(isFaulty)) }));
  const isSolved = !sentences.length;
  sentences.unshift(wording.say(isSolved ? "fits" : isSolution ? "noneFits" : "provesNothing"));
  const eccentricity = (key, j) => [wording.say(key), wording.amount(read[j].e, "length")];
  const readings = [...reactions(scene, 1), eccentricity("e_A", from), eccentricity("e_B", to)];
  // A string has the number of its joint.
  const numbers = joints.slice(from, to + 1).map(({ inner, outer, face }) => {
    return { point: face, away: unit(minus(inner, outer)) };
  });
  return { numbers, isSolved, sentences, readings };
}

const fits = (figure, trial) =>
  readJoints(figure, construct(figure, trial)).every(({ state }) => state === "inside");

export const GOALS = {
  resultant: { solve: solveResultant, show: showResultant },
  closing: {
    solve: solveBeam,
    show: showBeam,
    pulled: ({ solution }, trial) => ({ ...trial, pole: [trial.pole[0], solution.pole[1]] }),
  },
  targets: { solve: solveTargets, show: showTargets, pulled: ({ solution }) => solution },
  joints: {
    solve: solveJoints,
    show: showJoints,
    // In a thin ring, all the poles that fit may lie within one pixel.
    pulled: ({ figure, solution }, trial) =>
      !fits(figure, trial) && fits(figure, solution) ? solution : trial,
  },
};
