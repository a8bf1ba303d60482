// What belongs together: a ray with its string, and a load with its piece of the load line.

const FAMILIES = { ray: "ray", string: "ray", number: "ray", load: "load", piece: "load" };

function hasBothParts(pair) {
  const roles = new Set(pair.marks.map((mark) => mark.role));
  roles.delete("number");
  return roles.size > 1;
}

// The pairs of a sheet in the order of the construction: each polygon's loads, then its rays.
function findPairs(marks) {
  const found = new Map();
  for (const mark of marks) {
    const family = FAMILIES[mark.role];
    const { polygon, index } = mark.element.dataset;
    if (!family || index === undefined) continue;
    // A load that several polygons share names them all.
    for (const name of polygon.split("|")) {
      const key = JSON.stringify([family, name, index]);
      if (!found.has(key)) {
        found.set(key, { family, index: Number(index), polygon: name, marks: [], step: 0 });
      }
      const pair = found.get(key);
      pair.marks.push(mark);
      pair.step = Math.max(pair.step, mark.step);
    }
  }
  const order = (a, b) => a.localeCompare(b);
  return [...found.values()]
    .filter(hasBothParts)
    .sort(
      (a, b) =>
        a.step - b.step ||
        order(a.polygon, b.polygon) ||
        order(a.family, b.family) ||
        a.index - b.index,
    );
}

// Lines are found by their distance, since thin ones are hard to hit and wide targets would overlap
// near a pole.
function distance({ element, view, box }, point) {
  const x = (point.x - view.shift.x) / view.shift.zoom;
  const y = (point.y - view.shift.y) / view.shift.zoom;
  if (element.tagName === "polygon") {
    return element.isPointInFill(new DOMPoint(x, y)) ? 0.5 : Infinity;
  }
  if (element.tagName !== "line") {
    const gapX = Math.max(box.left - x, 0, x - box.right);
    const gapY = Math.max(box.top - y, 0, y - box.bottom);
    return Math.hypot(gapX, gapY) + 0.2;
  }
  const [x1, y1, x2, y2] = ["x1", "y1", "x2", "y2"].map((name) => element[name].baseVal.value);
  const [dx, dy] = [x2 - x1, y2 - y1];
  const share = Math.min(
    Math.max(((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy) || 0, 0),
    1,
  );
  return Math.hypot(x - x1 - share * dx, y - y1 - share * dy);
}

// All the pairs that hold the nearest mark.
function pairsNear(pairs, point, reach) {
  let nearest = null;
  for (const mark of pairs.flatMap((pair) => pair.marks)) {
    const away = distance(mark, point) * mark.view.shift.zoom;
    if (away <= reach) [nearest, reach] = [mark, away];
  }
  return pairs.filter((pair) => pair.marks.includes(nearest));
}
