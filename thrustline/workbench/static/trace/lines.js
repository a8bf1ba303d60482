// The lists of pixels in a file's tables, and the tool with which each is clicked.

const valueAt = (data, address) => address.reduce((value, step) => value?.[step], data);

const listed = (tables) => (Array.isArray(tables) ? tables : []);
const isPixel = (point) => point?.length === 2 && [...point].every(Number.isFinite);

export const CONTROL_POINTS = { rectangle: 4, line: 2, level: 2 };

export const blocksOf = (data) => listed(data.block);

// The address of [arch], or of each [[span]].
export const archesOf = (data) =>
  data.arch ? [["arch"]] : listed(data.span).map((_, i) => ["span", i]);

// "faces", "joints" or "blocks".
export function methodOf(data) {
  const [first] = archesOf(data);
  if (!first) return "blocks";
  return valueAt(data, first).shape === "joints" ? "joints" : "faces";
}

// The address of the fill whose surface is traced, if there is one.
export function fillOf(data) {
  const i = listed(data.load).findIndex((load) => load?.type === "fill" && load.level?.pixels);
  return i < 0 ? null : ["load", i];
}

// The address of the depth of a ring whose back is not traced.
export const depthOf = (data, span) => (data.arch ? ["section", "depth"] : ["span", span, "depth"]);

// The pixels at an address. Whatever else has been typed there counts as none.
export function pixelsAt(data, address) {
  const points = listed(valueAt(data, address));
  return points.every(isPixel) ? points : [];
}

// Each line has its `tool`, the `address` of its `points`, and the `index` of its span or block.
export function linesOf(data) {
  const line = (tool, address, index) => ({
    tool,
    address,
    index,
    points: pixelsAt(data, address),
  });
  const fill = fillOf(data);
  return [
    ...Object.keys(CONTROL_POINTS).map((key) => line(key, ["picture", key])),
    ...(fill ? [line("road", [...fill, "level", "pixels"])] : []),
    ...archesOf(data).flatMap((arch, i) =>
      ["intrados", "extrados"].map((face) => line(face, [...arch, face, "pixels"], i)),
    ),
    ...blocksOf(data).map((_, i) => line("block", ["block", i, "points", "pixels"], i)),
  ];
}

export const lineFor = (data, tool, index) =>
  linesOf(data).find((line) => line.tool === tool && line.index === index);

// Whether the picture has all its control points and their sizes.
export function isSquaredUp({ picture }) {
  const has = (key) => pixelsAt(picture, [key]).length === CONTROL_POINTS[key];
  const byRectangle = has("rectangle") && picture.width && picture.height;
  return Boolean(byRectangle || (has("line") && has("level") && picture.length));
}

// Whether there are enough points for a structure. Those that are not traced are taken as given.
export function isTraced(data) {
  if (methodOf(data) === "blocks") {
    const grounds = blocksOf(data).filter((block) => block.fixed).length;
    return grounds > 0 && grounds < blocksOf(data).length;
  }
  return archesOf(data).every((address) => {
    const arch = valueAt(data, address);
    const [inner, outer] = [arch.intrados, arch.extrados].map((face) => face?.pixels?.length ?? 0);
    if (!inner) return Boolean(arch.span || arch.radius || arch.points || arch.file);
    return inner >= 3 && (outer ? outer >= 3 : Boolean(arch.depth ?? data.section?.depth));
  });
}
