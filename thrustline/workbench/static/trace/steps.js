// The four steps from a picture to its report, in the pane beside it.

import { errors, onErrors } from "../bench/faults.js";
import { $, button, element } from "../page/dom.js";
import { change } from "./changes.js";
import { choice, field, group, remark } from "./controls.js";
import { findings, onFound } from "./findings.js";
import { fillOf, isSquaredUp, isTraced, methodOf } from "./lines.js";
import { commit, onState, setState, state } from "./state.js";
import { structure } from "./structure.js";
import { wayOf } from "./tools.js";

const CONTROL_KEYS = ["rectangle", "width", "height", "line", "length", "level"];
const text = (words, className = "") => element("p", className, words);

function chooseWay(tool) {
  setState({ tool });
  commit(CONTROL_KEYS.map((key) => change(["picture", key])));
}

const squaring = group([
  choice("Sort of picture", { rectangle: "Photograph", line: "Drawing or scan" }, wayOf, chooseWay),
  group(
    [
      text(
        "Zoom in, and click the four corners of an upright rectangle on the face, whose size you know. " +
          "The larger it is, the better: two level springings and a point plumb above each will do.",
      ),
      field("Width of the rectangle", ["picture", "width"]),
      field("Height of the rectangle", ["picture", "height"]),
    ],
    (data) => wayOf(data) === "rectangle",
  ),
  group(
    [
      text(
        "Click both ends of a long length that you know, and then two points at the same level. " +
          "They may be the same two. The picture must be square on.",
      ),
      field("The known length", ["picture", "length"]),
    ],
    (data) => wayOf(data) === "line",
  ),
  remark(() => findings.found.about_grid),
]);

const fill = group(
  [
    field("Fill", fillOf, true),
    field("Weight of the fill", (data) => [...fillOf(data), "unit_weight"]),
  ],
  fillOf,
);

const facts = group([
  field("Width across the arch", ["section", "width"]),
  field("Masonry", ["material"], true),
  field("Weight of the masonry", ["material", "unit_weight"]),
  group(
    [field("Number of stones", ["masonry", "voussoirs"])],
    (data) => methodOf(data) === "faces",
  ),
  text("If the masonry carries earth or a road, click two or more points of the surface."),
  remark((data) => (fillOf(data) ? "" : "So far no fill is traced.")),
  fill,
]);

const reporting = group([
  text("The red line is a line of thrust. Drag any point, and it follows."),
  field("Error of a click, in pixels", ["picture", "accuracy"]),
  text(
    "The verdict allows for this error. It grows with clicks on a picture that is shown small. " +
      "Lower it once you have zoomed in and corrected every point.",
    "aside",
  ),
  remark(() => findings.found.accuracy?.join(" ")),
  text("Vehicles, abutments and the strength of the stone are added in the Form tab.", "aside"),
  button("Download the report", () => $("report").click(), { className: "primary" }),
]);

const STEPS = [
  { title: "Give the picture its scale", part: squaring, isDone: isSquaredUp },
  { title: "Trace the structure", part: structure, isDone: isTraced },
  { title: "Width, material and fill", part: facts, isDone: () => state.step > 2 },
  { title: "The report", part: reporting, isDone: () => false },
];

function goTo(step) {
  setState({ step, tool: null, selected: null });
  if (state.open.length) commit([]);
}

const items = STEPS.map(({ title, part }, i) => {
  const heading = button(title, () => goTo(i), { className: "trace-heading" });
  const next = i < STEPS.length - 1 && button("Next", () => goTo(i + 1));
  const body = element("div", "trace-step", part.element, next);
  return { heading, body, next, item: element("li", "", heading, body) };
});

export const steps = element("ol", { id: "tracing" }, ...items.map(({ item }) => item));

function update() {
  const { data } = state;
  steps.inert = !data?.picture;
  if (steps.inert) return;
  const unfinished = [isSquaredUp(data), isTraced(data)].indexOf(false);
  if (state.step === null)
    return setState({ step: unfinished < 0 ? STEPS.length - 1 : unfinished });
  // Until a step is finished, the file's errors would only say what the step says better.
  const road = fillOf(data) && data.load[fillOf(data)[1]].level.pixels;
  const isUnderWay =
    unfinished < 0 ? road?.length < 2 && state.step === 2 : unfinished >= state.step;
  steps.classList.toggle("unfinished", isUnderWay);
  const isWrong = findings.found.errors || (unfinished !== 0 && findings.found.control_errors);
  steps.classList.toggle("quiet", isUnderWay && !isWrong);
  for (const [i, { heading, body, next, item }] of items.entries()) {
    heading.ariaExpanded = i === state.step;
    body.hidden = i !== state.step;
    const hasFault = i === 0 && errors().some((error) => error.includes("[picture]"));
    item.classList.toggle("done", STEPS[i].isDone(data) && !hasFault);
    if (next) next.classList.toggle("primary", i !== unfinished);
  }
  return STEPS[state.step].part.update();
}

onState(update);
onFound(update);
onErrors(update);
