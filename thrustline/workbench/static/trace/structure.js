// The second step: tracing the faces, the joints or the blocks.

import { button, element } from "../page/dom.js";
import { settled, tables } from "../page/file.js";
import { change } from "./changes.js";
import { choice, field, group, remark } from "./controls.js";
import { archesOf, blocksOf, depthOf, lineFor, methodOf } from "./lines.js";
import { commit, setState, state } from "./state.js";
import { closeBlock, spanInHand, toolInHand } from "./tools.js";

const METHODS = { faces: "Faces", joints: "Joints", blocks: "Blocks" };
const SHAPES = { faces: "points", joints: "joints" };
const FACES = { intrados: "Underside", extrados: "Back of the ring" };

const text = (words) => element("p", "", words);
const by = (method) => (data) => methodOf(data) === method;
const count = (data, face) => lineFor(data, face, spanInHand())?.points.length ?? 0;
const counted = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;

// What was traced another way goes, and Undo brings it back.
function chooseMethod(method) {
  const old = [
    ["arch"],
    ["span"],
    ["pier"],
    ["block"],
    ["section", "depth"],
    ["masonry", "voussoirs"],
  ];
  const arch = method in SHAPES ? [change(["arch"], { shape: SHAPES[method] })] : [];
  commit([...old.map((address) => change(address)), ...arch]);
}

async function addSpan() {
  // A depth may just have been typed.
  await settled();
  const { arch, span = [], section } = await tables();
  const depth = arch && section?.depth;
  const spans = arch ? [{ ...arch, depth }, { shape: arch.shape }] : [{ shape: span[0].shape }];
  const added = spans.map((table, i) => change(["span", span.length + i], table));
  const pier = state.data.pier ? [] : [change(["pier", 0], {})];
  commit([...added, ...pier, ...(arch ? [change(["arch"]), change(["section", "depth"])] : [])]);
  setState({ span: span.length + spans.length - 1, tool: null });
}

function spanChooser() {
  const row = element("div", { className: "trace-choice", role: "group", ariaLabel: "Span" });
  const update = () => {
    const buttons = archesOf(state.data).map((_, span) =>
      button(`Span ${span + 1}`, () => setState({ span, tool: null })),
    );
    if (row.children.length !== buttons.length) row.replaceChildren(...buttons);
    for (const [i, each] of [...row.children].entries()) each.ariaPressed = i === spanInHand();
  };
  return { element: row, update };
}

function blockRow(block, i) {
  const onchange = () => commit([change(["block", i, "fixed"], !block.fixed)], state.open);
  const ground = element("input", { type: "checkbox", checked: Boolean(block.fixed), onchange });
  const remove = button("Remove", () => commit([change(["block", i])]), { className: "quiet" });
  return element("li", "", `Block ${i + 1}`, element("label", "", ground, " ground"), remove);
}

function blockList() {
  const list = element("ul", "trace-blocks");
  let shown = null;
  const update = () => {
    const grounds = String(blocksOf(state.data).map((block) => Boolean(block.fixed)));
    if (grounds !== shown) list.replaceChildren(...blocksOf(state.data).map(blockRow));
    shown = grounds;
  };
  return { element: list, update };
}

// The depth is asked for only while no back is traced, and goes when that is.
const depth = group(
  [
    element("p", "aside", "If the back of the ring cannot be seen, give its depth instead."),
    field("Depth of the ring", (data) => depthOf(data, spanInHand())),
  ],
  (data) => !count(data, "extrados"),
);

export const structure = group([
  choice("What to trace", METHODS, methodOf, chooseMethod),
  group([spanChooser()], (data) => archesOf(data).length > 1),
  group(
    [
      text("Click about a dozen points along each face of the ring, with both springings."),
      choice("Face", FACES, toolInHand, (tool) => setState({ tool })),
      remark(
        (data) =>
          `${counted(count(data, "intrados"), "point")} on the underside, ` +
          `${count(data, "extrados")} on the back.`,
      ),
      depth,
    ],
    by("faces"),
  ),
  group(
    [
      text("Click every joint, with both springings: first its inner end, and then its outer end."),
      remark((data) => `${counted(count(data, "intrados"), "joint")} so far.`),
    ],
    by("joints"),
  ),
  group(
    [
      text(
        "Click the corners of each block. Begin with the ground that the others stand on. " +
          "Blocks bear on each other where they share an edge.",
      ),
      group([button("Close the block", closeBlock)], () => state.open.length >= 3),
      blockList(),
    ],
    by("blocks"),
  ),
  group([field("Height of the piers", ["pier", 0, "height"])], (data) => archesOf(data).length > 1),
  group(
    [button("Add a span on the right", addSpan)],
    (data) => !by("blocks")(data) && count(data, "intrados") >= 3,
  ),
]);
