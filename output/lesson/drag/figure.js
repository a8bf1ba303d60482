// The figure on its screen: the grips, the buttons, and what is read from the drawing.

import { boxAround, clamp, Diagram } from "./diagram.js";
import {
  arrowLength,
  drawForcePolygon,
  drawLoads,
  factorOf,
  gripOf,
  gripWay,
  labelLoads,
  labelPairs,
} from "./drawing.js";
import { GOALS } from "./goals.js";
import { between, construct, dot, minus, norm, plus, scaled, unit } from "./statics.js";
import { textOf, Wording, written } from "./wording.js";

const SNAP_PX = 7;
const EDGE_PX = 16;
const STEP_PX = 5;
const MAX_FACTOR = 1e6;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

class DraggedFigure {
  constructor(element, figure) {
    this.figure = figure;
    this.find = (name) => element.querySelector(`.drag-${name}`);
    this.goal = GOALS[figure.goal.type];
    this.wording = new Wording(figure);
    this.plan = new Diagram(this.find("plan"), figure.pens);
    this.forces = new Diagram(this.find("forces"), figure.pens);
    this.plan.adopt(this.find("source").querySelector(".view"));
    this.find("source").remove();
    this.grips = [
      this.poleGrip(),
      this.startGrip(),
      ...figure.loads.map((load, k) => this.loadGrip(load, k)),
    ];
    for (const grip of this.grips) this.attach(grip);
    this.listen();
    this.chosen = 0;
    this.reset();
  }

  // A grip stands `at` a point of its diagram. `moved` gives the trial after it has been dragged
  // by some pixels, to the right and up. An arrow key drags it in the direction `keyed`.
  poleGrip() {
    const { forces } = this;
    return {
      role: "pole",
      name: this.wording.plain("pole"),
      diagram: forces,
      at: () => this.trial.pole,
      keyed: (arrow) => arrow,
      moved: (trial, by) => {
        const pixel = forces.at(forces.beside(trial.pole, by, 1));
        const inside = pixel.map((value, i) => clamp(value, EDGE_PX, forces.size[i] - EDGE_PX));
        const pole = forces.pointAt(inside);
        // Closer to the vertical of the load line than this, the numbers would be only noise.
        if (Math.abs(pole[0]) * forces.zoom < 0.5) pole[0] = 0;
        return { ...trial, pole };
      },
    };
  }

  startGrip() {
    const { plan } = this;
    const { point, way } = this.figure.rail;
    const axis = Math.abs(way[0]) > Math.abs(way[1]) ? 0 : 1;
    return {
      role: "start",
      name: this.wording.plain("start"),
      diagram: plan,
      at: () => plus(point, way, this.trial.start),
      keyed: ([right, up]) => scaled(way, (right + up) * Math.sign(way[axis])),
      moved: (trial, by) => {
        const start = trial.start + dot(by, way) / plan.zoom;
        return { ...trial, start: clamp(start, ...plan.within(point, way, EDGE_PX)) };
      },
    };
  }

  loadGrip(load, k) {
    const way = gripWay(load);
    return {
      role: "load",
      name: textOf(load.name),
      diagram: this.plan,
      load: k,
      at: () => gripOf(this.plan, load, this.trial.factors[k]),
      keyed: ([right, up]) => scaled(way, right + up),
      moved: (trial, by) => {
        const length = arrowLength(load, trial.factors[k]) + dot(by, way);
        const size = Number((load.size * factorOf(load, length)).toPrecision(3));
        return this.sized(trial, k, size);
      },
    };
  }

  sized(trial, k, size) {
    const factor = Math.min(size / this.figure.loads[k].size, MAX_FACTOR);
    return { ...trial, factors: trial.factors.with(k, factor) };
  }

  attach(grip) {
    const button = document.createElement("button");
    grip.button = button;
    button.type = "button";
    button.className = `drag-grip drag-${grip.role}`;
    button.setAttribute("aria-label", grip.name);
    button.setAttribute("aria-describedby", "drag-keys");
    grip.diagram.element.append(button);
    const activate = (load) => {
      this.active = load;
      this.draw();
    };
    button.onpointerenter = () => activate(grip.load);
    button.onpointerleave = () => activate(this.grips.find(hasFocus)?.load);
    button.onblur = () => activate(undefined);
    button.onfocus = () => {
      this.chosen = grip.load ?? this.chosen;
      activate(grip.load);
    };
    button.onpointerdown = (down) => this.drag(grip, down);
    button.onkeydown = (event) => {
      if (!ARROWS[event.key] || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      const by = scaled(grip.keyed(ARROWS[event.key]), event.shiftKey ? 1 : STEP_PX);
      const trial = grip.moved(this.trial, by);
      // A step snaps only on its way towards the solution, or it could never leave it.
      const isLeaving = this.gap(trial) >= this.gap(this.trial);
      this.change(isLeaving || event.shiftKey ? trial : this.snapped(grip, trial));
    };
  }

  drag(grip, down) {
    if (down.button) return;
    const { button } = grip;
    const before = this.trial;
    button.setPointerCapture(down.pointerId);
    button.focus({ preventScroll: true, focusVisible: false });
    button.onpointermove = ({ clientX, clientY, shiftKey }) => {
      const trial = grip.moved(before, [clientX - down.clientX, down.clientY - clientY]);
      // The scale of forces must not change under the pointer.
      this.change(shiftKey ? trial : this.snapped(grip, trial), grip.diagram !== this.forces);
    };
    button.onlostpointercapture = () => {
      button.onpointermove = null;
      this.change(this.trial);
    };
  }

  // The solution for the present loads. It is sought only when they have changed.
  get solution() {
    const { factors } = this.trial;
    if (this.solved?.factors !== factors) this.solved = this.goal.solve(this.figure, factors);
    return this.solved;
  }

  // How many pixels the pole and the start of a trial lie from those of another.
  gap(trial, other = this.goal.pulled?.(this, trial)) {
    if (!other || trial.factors !== this.trial.factors) return Infinity;
    const ofPole = norm(minus(trial.pole, other.pole)) * this.forces.zoom;
    return Math.hypot(ofPole, (trial.start - other.start) * this.plan.zoom);
  }

  snapped(grip, trial) {
    if (grip.role === "load") return trial;
    if (this.gap(trial) < SNAP_PX) return this.goal.pulled(this, trial);
    const isAtHome = grip.role === "start" && Math.abs(trial.start) * this.plan.zoom < STEP_PX - 1;
    return isAtHome && this.figure.rail.snaps ? { ...trial, start: 0 } : trial;
  }

  listen() {
    this.find("reset").onclick = () => this.reset();
    this.find("solve").onclick = () => {
      this.trial = this.solution;
      this.frameForces();
      this.draw();
    };
    const [choice, size] = [this.find("choice"), this.find("size")];
    choice.append(...this.figure.loads.map((load) => new Option(textOf(load.name))));
    this.find("sizing").hidden = !this.figure.loads.length;
    choice.onchange = () => {
      this.chosen = this.active = choice.selectedIndex;
      this.draw();
    };
    size.oninput = () => {
      this.active = this.chosen;
      const value = size.valueAsNumber;
      if (value >= 0) this.change(this.sized(this.trial, this.chosen, value));
    };
    size.onblur = () => this.draw();
    for (const diagram of [this.plan, this.forces]) {
      diagram.svg.onpointerdown = diagram.svg.onpointermove = ({ clientX, clientY }) => {
        const { left, top } = diagram.svg.getBoundingClientRect();
        const index = diagram.indexNear([clientX - left, clientY - top]);
        for (const each of [this.plan, this.forces]) each.light(index);
      };
    }
  }

  reset() {
    this.trial = { ...this.figure.opening, factors: this.figure.loads.map(() => 1) };
    this.trail = [];
    this.frame();
  }

  change(trial, mayRescale = true) {
    if (trial.factors !== this.trial.factors) this.trail = [];
    this.trial = trial;
    const { loadLine } = construct(this.figure, trial);
    const isSeen = (point) => this.forces.holds(point, point === trial.pole ? EDGE_PX + 1 : 4);
    if (mayRescale && ![trial.pole, ...loadLine].every(isSeen)) this.frameForces();
    this.draw();
  }

  frame() {
    const { figure, plan } = this;
    const { isNarrow } = plan;
    const side = isNarrow ? 30 : 80;
    const margins = [side, 30, side, 30];
    // Each arrow needs room for its label, and to grow.
    for (const load of figure.loads) {
      const reach = scaled(gripWay(load), arrowLength(load, 1) + (isNarrow ? 30 : 48));
      const tip = minus(load.tip, figure.covers[0]);
      const sides = minus(figure.covers[1], figure.covers[0]);
      [-reach[0], -reach[1], ...reach].forEach((needed, i) => {
        const inside = i < 2 ? tip[i] : sides[i - 2] - tip[i - 2];
        if (inside < 0.15 * figure.size) margins[i] = Math.max(margins[i], needed);
      });
    }
    plan.fit(figure.covers, margins);
    plan.placeBackdrop(figure.backdrop);
    this.frameForces();
    this.draw();
  }

  // The force polygon leaves the pole room to move, and is never larger than the structure.
  frameForces() {
    const { figure, forces, plan, trial } = this;
    const { loadLine } = construct(figure, trial);
    const [low, high] = boxAround([...loadLine, trial.pole, figure.opening.pole]);
    const [middle, sides] = [between(low, high), minus(high, low)];
    const extent = Math.max(...sides) || 1;
    const largest = Math.max(figure.size * plan.zoom, 200);
    const room = [forces.svg.clientWidth, forces.svg.clientHeight];
    const margins = [Math.min(100, room[0] / 4.5), room[1] < 300 ? 14 : 26].map((least, i) =>
      Math.max(least, (room[i] - largest) / 2),
    );
    const half = sides.map((side) => Math.max(side, extent / 10) * 0.53);
    forces.fit([minus(middle, half), plus(middle, half)], [...margins, ...margins]);
  }

  draw() {
    const { figure, plan, forces, wording, trial, trail, active } = this;
    const polygon = construct(figure, trial);
    const isSolution = trial === this.solved;
    const scene = { figure, plan, forces, wording, trial, trail, polygon, isSolution };
    plan.clear();
    forces.clear();
    const [before, after] = [-46, 46].map((by) => plan.beside(polygon.point, figure.rail.way, by));
    plan.line(before, after, "rail");
    plan.reserve(polygon.point, 10);
    drawLoads(scene, active);
    drawForcePolygon(scene, active);
    for (const { point, name, away, gap } of figure.labels) {
      plan.label(point, name, away, "string", { gap: gap * plan.zoom + 8 });
    }
    const away = unit(minus(trial.pole, between(polygon.loadLine[0], polygon.loadLine.at(-1))));
    const outwards = Math.abs(away[0]) > 0.5 ? [Math.sign(away[0]), 0] : away;
    forces.label(trial.pole, wording.say("pole"), outwards, "string", { gap: 14 });
    labelLoads(scene, active);
    const shown = this.goal.show(scene);
    plan.label(polygon.point, wording.say("startLabel"), [-0.8, 0.6], "result", { gap: 15 });
    labelPairs(scene, shown);
    plan.letter();
    forces.letter();
    for (const { button, diagram, at } of this.grips) {
      const [left, top] = diagram.at(at()).map((value, i) => clamp(value, 0, diagram.size[i]));
      Object.assign(button.style, { left: `${left}px`, top: `${top}px` });
    }
    const unloaded = { isSolved: false, sentences: [wording.say("noLoad")] };
    this.tell(polygon.magnitude ? shown : { ...shown, ...unloaded });
  }

  tell({ isSolved, sentences, readings }) {
    const { figure, wording, chosen } = this;
    const status = this.find("status");
    const told = written(
      "span",
      sentences.flatMap((runs) => [...runs, { text: " " }]),
    );
    // A screen reader would repeat a sentence each time that it is replaced.
    if (status.textContent !== told.textContent) status.replaceChildren(told);
    status.dataset.solved = isSolved;
    const rows = readings.map(([name, value]) => {
      const row = document.createElement("li");
      row.append(written("span", name), written("span", [{ text: value }]));
      return row;
    });
    this.find("readings").replaceChildren(...rows);
    this.find("readings").style.setProperty("--rows", Math.max(3, Math.ceil(rows.length / 2)));
    for (const [diagram, unit] of [
      [this.plan, "length"],
      [this.forces, "force"],
    ]) {
      const length = wording.amount(diagram.scaleBar(), unit, "short");
      diagram.element.querySelector(".drag-scale").textContent = length;
    }
    const load = figure.loads[chosen];
    if (!load) return;
    this.find("choice").selectedIndex = chosen;
    this.find("unit").textContent = figure.units[load.unit];
    if (document.activeElement !== this.find("size")) {
      this.find("size").value = Number((load.size * this.trial.factors[chosen]).toPrecision(4));
    }
  }
}

const hasFocus = (grip) => grip.button === document.activeElement;

document.addEventListener("screen", ({ detail: { name, element, data, signal } }) => {
  if (!name.startsWith("drag-")) return;
  const figure = new DraggedFigure(element, data);
  const resized = new ResizeObserver(() => figure.frame());
  resized.observe(figure.plan.svg);
  signal.addEventListener("abort", () => resized.disconnect());
});
