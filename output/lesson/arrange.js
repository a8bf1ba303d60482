// Fitting a sheet's diagrams to the shape of the screen. They are only shifted and enlarged, each
// with its scale bar, so parallels stay parallel.

const UNMOVED = { x: 0, y: 0, zoom: 1 };
const GAP_MM = 8;
const ZOOMS = [1, 1.2, 1.4, 1.7, 2, 2.5];

function boxOf(element) {
  const { x, y, width, height } = element.getBBox();
  return { left: x, top: y, right: x + width, bottom: y + height };
}

// The box `focus` after its diagram has been shifted and enlarged.
function placed({ focus, shift: { x, y, zoom } }) {
  const { left, top, right, bottom } = focus;
  return {
    left: left * zoom + x,
    top: top * zoom + y,
    right: right * zoom + x,
    bottom: bottom * zoom + y,
  };
}

const middle = ({ left, right }) => (left + right) / 2;
const widthOf = ({ left, right }) => right - left;
const heightOf = ({ top, bottom }) => bottom - top;
const extent = (views) => around(views.map((view) => view.focus));

// The shift that puts the `loose` diagrams to the right of those that are `kept` in place.
function beside(kept, loose, zoom) {
  const [a, b] = [extent(kept), extent(loose)];
  const edge = around(kept.map((view) => view.shown)).right;
  const y = (a.top + a.bottom - zoom * (b.top + b.bottom)) / 2;
  return { x: edge + 2 * GAP_MM - zoom * b.left, y, zoom };
}

// The shift that puts them underneath.
function under(kept, loose, zoom) {
  const [a, b] = [extent(kept), extent(loose)];
  return { x: middle(a) - zoom * middle(b), y: a.bottom + GAP_MM - zoom * b.top, zoom };
}

// Moves diagrams if that shows them clearly larger. Diagrams that are
// projected under the first one stay with it, and so do string polygons.
function arrange(views, camera) {
  const [first, ...rest] = views;
  const loose = rest.filter(
    ({ element, box, role }) =>
      role === "forces" ||
      element.querySelector(".ray") ||
      (!element.querySelector(".string") &&
        Math.abs(middle(box) - middle(first.box)) > widthOf(first.box) / 8),
  );
  if (!loose.length) return;
  const kept = views.filter((view) => !loose.includes(view));
  let best = { shift: UNMOVED, merit: 1.15 * camera.scaleFor(extent(views)) };
  for (const shift of ZOOMS.flatMap((zoom) => [beside, under].map((to) => to(kept, loose, zoom)))) {
    const box = around([extent(kept), placed({ focus: extent(loose), shift })]);
    // The moved diagrams are worth about two fifths of the screen.
    const merit = camera.scaleFor(box) * shift.zoom ** 0.4;
    if (merit > best.merit) best = { shift, merit };
  }
  for (const view of loose) view.shift = best.shift;
}

// Sets a diagram's focus to the box of its `shown` marks. If the step's `marks` draw one of several
// polygons in it, the focus is narrowed to them.
function focusOn(view, shown, marks) {
  view.focus = view.shown = shown.length ? around(shown.map((mark) => mark.box)) : view.box;
  const polygons = (some) =>
    new Set(some.filter((mark) => mark.role === "string").map((m) => m.element.dataset.polygon));
  const drawn = polygons(marks).size;
  if (!drawn || drawn === polygons(shown).size) return;
  const kept = marks.filter((mark) => mark.role || mark.element.tagName === "text");
  const { left, right } = around(kept.map((mark) => mark.box));
  const share = (right - left) / widthOf(view.shown);
  if (share > 0.3 && share < 0.75) {
    view.focus = { ...view.shown, left: left - GAP_MM, right: right + GAP_MM };
  }
}
