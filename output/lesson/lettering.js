// Lettering that can be read on a screen, however small the drawing is there. Each label grows
// where it covers least, or moves aside with a leader line. Of a crowded row of numbers only every
// second, fourth or fifth is shown, until the reader zooms in. Boxes are in pixels of the stage.

const CELL_PX = 3;
const STRIDES = [1, 2, 4, 5, 10, 20, 50];
const LONG_ROW = 7;
const NUMBER = /^[−+]?[\d.,]+$/;
const TURNS = [0, 1, -1];

// The smallest font size: 14.4 px in a window 1366 px wide.
function leastPixels() {
  const size = Math.min(Math.max(innerWidth / 95, 10.5), 21);
  const least = innerWidth >= 1000 ? Math.max(size, 14.2) : size;
  return document.body.classList.contains("large") ? 1.25 * least : least;
}

const boxAt = ({ x, y }, width, height) => ({
  left: x - width / 2,
  right: x + width / 2,
  top: y - height / 2,
  bottom: y + height / 2,
});
const overlap = (a, b) =>
  a.left < b.right + 2 && b.left < a.right + 2 && a.top < b.bottom && b.top < a.bottom;
const clamp = (value, least, most) => Math.max(least, Math.min(value, most));

// Where the point (x, y) of a diagram lies on the stage, and the pixels of one of its millimetres.
function onStage({ shift }, x, y, sight) {
  return {
    x: (x * shift.zoom + shift.x - sight.x) * sight.scale + sight.width / 2,
    y: (y * shift.zoom + shift.y - sight.y) * sight.scale + sight.height / 2,
    pixels: shift.zoom * sight.scale,
  };
}

// The corners of a line or a symbol. Textures and tints have none, since a label may cover them.
function outlineOf({ element, box }) {
  const numbers = (...names) => names.map((name) => Number(element.getAttribute(name)));
  if (element.tagName === "line") return [numbers("x1", "y1"), numbers("x2", "y2")];
  if (element.tagName === "circle" && widthOf(box) < 5) {
    return [
      [box.left, box.top],
      [box.right, box.bottom],
      [box.left, box.bottom],
      [box.right, box.top],
    ];
  }
  if (!element.points || (!element.hasAttribute("stroke") && widthOf(box) > 5)) return [];
  return Array.from(element.points, ({ x, y }) => [x, y]);
}

// How much ink lies in each small square of the stage.
class Ink {
  constructor(marks, sight) {
    this.columns = Math.ceil(sight.width / CELL_PX);
    this.rows = Math.ceil(sight.height / CELL_PX);
    this.cells = new Float32Array(this.columns * this.rows);
    for (const mark of marks) {
      mark.outline ??= outlineOf(mark);
      const isThin = mark.element.getAttribute("fill") === "none" || heightOf(mark.box) > 5;
      const weight = isThin ? Number(mark.element.getAttribute("stroke-width") ?? 0) ** 2 : 0.6;
      const points = mark.outline.map(([x, y]) => onStage(mark.view, x, y, sight));
      for (let i = 1; i < points.length; i++) this.add(points[i - 1], points[i], weight);
    }
  }

  add(start, end, weight) {
    const count = clamp(Math.ceil(Math.hypot(end.x - start.x, end.y - start.y) / CELL_PX), 1, 999);
    for (let i = 0; i < count; i++) {
      const column = Math.floor((start.x + ((end.x - start.x) * i) / count) / CELL_PX);
      const row = Math.floor((start.y + ((end.y - start.y) * i) / count) / CELL_PX);
      if (column < 0 || column >= this.columns || row < 0 || row >= this.rows) continue;
      const cell = row * this.columns + column;
      this.cells[cell] = Math.max(this.cells[cell], weight);
    }
  }

  under({ left, right, top, bottom }) {
    const index = (pixels, count) => clamp(Math.round(pixels / CELL_PX), 0, count);
    const [first, end] = [index(left, this.columns), index(right, this.columns)];
    let sum = 0;
    for (let row = index(top, this.rows); row < index(bottom, this.rows); row++) {
      for (let column = first; column < end; column++) {
        sum += this.cells[row * this.columns + column];
      }
    }
    return sum;
  }
}

// A text, or the texts of one line such as a diagram's name and scale, which grow as one.
class Label {
  constructor(mark, isPatched) {
    const { element, view, step, role } = mark;
    this.marks = [];
    this.anchor = element.getAttribute("text-anchor") ?? "start";
    this.baseline = Number(element.getAttribute("y"));
    this.isNumber = NUMBER.test(element.textContent);
    // A number on its ray, or on the tick of an axis, would mislead if it moved.
    this.isPinned = this.isNumber && (isPatched || this.anchor !== "middle");
    this.row = [
      view.name,
      step,
      role,
      element.dataset.polygon,
      element.getAttribute("fill"),
    ].join();
    this.add(mark);
  }

  add(mark) {
    this.marks.push(mark);
    this.size = Math.min(...this.marks.map(({ element }) => element.getAttribute("font-size")));
    const box = around(this.marks.map((each) => each.box));
    this.box = { ...box, top: box.top + 0.1 * this.size, bottom: box.bottom - 0.1 * this.size };
  }

  goesOnWith({ element, view, step, box }) {
    const [first] = this.marks;
    if (first.view !== view || first.step !== step) return false;
    const gap = box.left - this.box.right;
    const isBeside = Math.abs(element.getAttribute("y") - this.baseline) < 0.01 && gap > 0;
    return this.anchor === "start" && !this.isNumber && isBeside && gap < 6;
  }

  // Works out its centre, and its size as on the paper and as it must be.
  measure(sight, least) {
    const { box, marks } = this;
    this.home = onStage(marks[0].view, middle(box), (box.top + box.bottom) / 2, sight);
    this.growth = Math.max(1, least / (this.size * this.home.pixels));
    this.small = [widthOf(box) * this.home.pixels, heightOf(box) * this.home.pixels];
    this.large = this.small.map((length) => length * this.growth);
  }

  // The centres at which it still covers its place on the paper, each with a cost.
  *nearPlaces() {
    const [dx, dy] = this.large.map((length, i) => (length - this.small[i]) / 2);
    const side = { start: 1, middle: 0, end: -1 }[this.anchor];
    for (const across of this.isPinned ? [side] : TURNS) {
      for (const down of this.isPinned ? [0] : TURNS) {
        const cost = 0.1 * Math.abs(across - side) + 0.05 * Math.abs(down);
        yield { x: this.home.x + across * dx, y: this.home.y + down * dy, cost };
      }
    }
  }

  // The centres on a ring that lies `gap` pixels farther off.
  *placesAt(gap) {
    const [dx, dy] = this.large.map((length, i) => (length - this.small[i]) / 2 + gap);
    for (let i = 0; i < 16; i++) {
      const [x, y] = [Math.cos, Math.sin].map((part) =>
        clamp(1.4 * part((i * Math.PI) / 8), -1, 1),
      );
      yield { x: this.home.x + x * dx, y: this.home.y + y * dy, cost: 0.4 * gap, gap };
    }
  }

  // Shows it `growth` times as large with its centre at `place`.
  show(place, growth, isCrowded) {
    const [x, y] = [middle(this.box), (this.box.top + this.box.bottom) / 2];
    const [right, down] = ["x", "y"].map((key) => (place[key] - this.home[key]) / this.home.pixels);
    const shift = `${x * (1 - growth) + right} ${y * (1 - growth) + down}`;
    for (const { element } of this.marks) {
      element.setAttribute("transform", `translate(${shift}) scale(${growth})`);
      element.classList.toggle("crowded", isCrowded);
    }
  }
}

// The numbers of a row that can be shown without touching: all, or every second, and so on.
function thinned(row) {
  const values = row.map((label) => Number(label.marks[0].element.textContent));
  const counts = values.every(Number.isInteger) && !row[0].isPinned && Math.max(...values) < 999;
  for (const stride of STRIDES) {
    const kept = row.filter((_, i) => (counts ? values[i] : i) % stride === 0);
    const boxes = kept.map((label) => boxAt(label.home, ...label.large));
    const touching = boxes.filter((box, i) => i && overlap(box, boxes[i - 1]));
    if (kept.length && touching.length <= 0.25 * kept.length) return kept;
  }
  return row;
}

class Lettering {
  constructor(marks, svg) {
    this.labels = [];
    this.lines = [];
    let isPatched = false;
    for (const mark of marks) {
      const { tagName, parentNode, classList } = mark.element;
      const isLettering = parentNode.getAttribute("inkscape:label") === "Lettering";
      const line = tagName === "text" && this.labels.find((label) => label.goesOnWith(mark));
      if (line) line.add(mark);
      else if (tagName === "text") this.labels.push(new Label(mark, isPatched));
      isPatched = isLettering && tagName === "polygon";
      if (isPatched) classList.add("patch");
      else if (tagName !== "text") this.lines.push(mark);
    }
    this.leaders = svg.appendChild(document.createElementNS(svg.namespaceURI, "path"));
    this.leaders.id = "leaders";
  }

  // Letters the marks that are `shown`. The new ones choose first, and words before numbers.
  set(shown, isNew, sight) {
    for (const { element } of this.labels.flatMap((label) => label.marks)) {
      element.removeAttribute("transform");
      element.classList.remove("crowded");
    }
    const labels = this.labels.filter((label) => shown(label.marks[0]));
    const rows = new Map();
    for (const label of labels) {
      label.measure(sight, leastPixels());
      label.isNew = isNew(label.marks[0]);
      label.isSpare = !label.isNew || label.isPinned;
      if (label.isNumber) rows.set(label.row, [...(rows.get(label.row) ?? []), label]);
    }
    const skipped = new Set();
    for (const row of [...rows.values()].filter((row) => row.length >= LONG_ROW)) {
      const kept = row.some((label) => label.growth > 1) ? thinned(row) : row;
      for (const label of row) {
        label.isSpare = true;
        if (!kept.includes(label)) skipped.add(label);
      }
    }
    Object.assign(this, { sight, taken: [], path: "" });
    this.ink = new Ink(this.lines.filter(shown), sight);
    const rank = (label) => (label.isNew ? 0 : 2) + (label.isNumber ? 1 : 0);
    for (const label of labels.sort((a, b) => rank(a) - rank(b))) {
      const place = skipped.has(label) ? null : this.place(label);
      label.show(place ?? label.home, label.growth, !place);
    }
    this.leaders.setAttribute("d", this.path);
  }

  // Takes the best free place for a label. A spare one gets none if there is none close by.
  place(label) {
    const near = label.growth > 1 ? label.nearPlaces() : [{ ...label.home, cost: 0 }];
    const aside = label.growth > 1 && !label.isNumber ? label.placesAt(5) : [];
    let best = this.cheapest(label, [...near, ...aside]);
    const farthest = label.isSpare ? (label.isNumber ? 0 : 8) : 400;
    for (let gap = 4; !best && gap <= farthest; gap += Math.max(4, gap / 4)) {
      best = this.cheapest(label, label.placesAt(gap));
    }
    if (!best) return label.isSpare ? null : label.home;
    this.taken.push(best.box);
    if (best.gap > 16) this.lead(label.home, best.box);
    return best;
  }

  cheapest(label, places) {
    const { width, height } = this.sight;
    const [across, down] = label.large.map((length) => length / 2 + 3);
    const { x, y } = label.home;
    const isOnStage = x > 0 && x < width && y > 0 && y < height;
    let best = null;
    for (const place of places) {
      if (isOnStage) {
        place.x = clamp(place.x, across, width - across);
        place.y = clamp(place.y, down, height - down);
      }
      place.box = boxAt(place, ...label.large);
      if (this.taken.some((box) => overlap(box, place.box))) continue;
      place.cost += this.ink.under(place.box);
      if (!best || place.cost < best.cost) best = place;
    }
    return best;
  }

  lead(from, box) {
    const { x, y, scale, width, height } = this.sight;
    const to = { x: clamp(from.x, box.left, box.right), y: clamp(from.y, box.top, box.bottom) };
    const onSheet = (at) => `${x + (at.x - width / 2) / scale} ${y + (at.y - height / 2) / scale}`;
    this.path += `M${onSheet(from)}L${onSheet(to)}`;
  }
}
