// Points as [x, y], and the little geometry that tracing needs.

export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** The point at the share `t` of the way from `a` to `b`. */
export const between = (a, b, t) => [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])];

/** The share of the way from `a` to `b` at which that segment comes nearest to `point`. */
export function shareAlong(a, b, point) {
  const [right, down] = [b[0] - a[0], b[1] - a[1]];
  const along = (point[0] - a[0]) * right + (point[1] - a[1]) * down;
  return Math.min(Math.max(along / (right ** 2 + down ** 2 || 1), 0), 1);
}

/** The item with the least `cost`, provided that this is within `limit`. */
export function least(items, cost, limit = Infinity) {
  let [best, lowest] = [undefined, limit];
  for (const item of items) {
    const each = cost(item);
    if (each <= lowest) [best, lowest] = [item, each];
  }
  return best;
}

/** The index at which a new point lengthens a line least. So its points may come in any order. */
export function placeIn(points, point) {
  const added = (i) => {
    const [before, after] = [points[i - 1], points[i]];
    if (!before || !after) return distance(before ?? after ?? point, point);
    return distance(before, point) + distance(point, after) - distance(before, after);
  };
  return least([...points.keys(), points.length], added);
}

/** Four corners as lower left, lower right, upper right, upper left. Pixels count downwards. */
export function aroundRectangle(corners) {
  const middle = [0, 1].map((k) => corners.reduce((sum, corner) => sum + corner[k], 0) / 4);
  const angle = ([x, y]) => Math.atan2(middle[1] - y, x - middle[0]);
  const round = corners.toSorted((a, b) => angle(a) - angle(b));
  const turns = round.map((_, i) => [...round.slice(i), ...round.slice(0, i)]);
  // The upright order is the one whose width runs to the right, and whose height runs up.
  return least(turns, ([a, b, c, d]) => {
    const [left, right] = [between(a, d, 0.5), between(b, c, 0.5)];
    const [low, high] = [between(a, b, 0.5), between(c, d, 0.5)];
    return (left[0] - right[0]) / distance(left, right) + (high[1] - low[1]) / distance(low, high);
  });
}

/** Each side of an outline, as its two ends. */
export const sides = (points) => points.map((point, i) => [point, points[(i + 1) % points.length]]);
