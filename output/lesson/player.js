// Plays a sheet step by step. All that it knows of the construction comes from the marks' class,
// data-step, data-polygon and data-index.

const byId = (id) => document.getElementById(id);
const stage = byId("stage");
const camera = new Camera(
  stage,
  (point, reach) => light(point ? pairsNear(shownPairs(), point, reach) : []),
  letter,
);
let sheet = null;
let position = 0;
let lit = [];

function open(template) {
  const content = document.importNode(template.content, true);
  const svg = content.querySelector("svg");
  const { width, height } = svg.viewBox.baseVal;
  svg.setAttribute("aria-label", svg.querySelector("title").textContent);
  svg.setAttribute("role", "img");
  svg.querySelector("title").remove();
  stage.className = "whole";
  stage.replaceChildren(svg);
  // A browser measures text in whole pixels, so it is measured large.
  svg.setAttribute("viewBox", "0 0 100 100");
  const views = [...svg.querySelectorAll(".view")].map((element) => ({
    element,
    name: element.getAttribute("inkscape:label"),
    kind: element.dataset.kind,
    role: element.dataset.role,
    box: boxOf(element),
    shift: UNMOVED,
  }));
  const diagrams = views.filter((view) => view.kind === "diagram" && view.element.firstChild);
  const marks = diagrams.flatMap((view) =>
    [...view.element.querySelectorAll(":scope > g > *")].map((element) => ({
      element,
      view,
      step: Number(element.dataset.step ?? 0),
      role: element.getAttribute("class"),
      box: boxOf(element),
    })),
  );
  for (const { element } of marks) {
    element.style.setProperty("--pen", `${element.getAttribute("stroke-width") ?? 0}px`);
  }
  const items = [...content.querySelectorAll("li")];
  const paper = { left: 0, top: 0, right: width, bottom: height };
  sheet = { template, views, diagrams, marks, items, paper, pairs: findPairs(marks) };
  sheet.lettering = new Lettering(marks, svg);
  byId("told").lang = template.lang;
  byId("slider").max = items.length - 1;
  const blocks = views.filter((view) => ["given", "legend"].includes(view.kind));
  byId("blocks").replaceChildren(...blocks.map(excerpt));
}

// A text block of the sheet, as a panel that unfolds beside the drawing.
function excerpt({ element, name, box }) {
  const details = document.createElement("details");
  const svg = stage.firstElementChild.cloneNode(false);
  const heading = 5;
  svg.setAttribute(
    "viewBox",
    `${box.left} ${box.top + heading} ${widthOf(box)} ${heightOf(box) - 4}`,
  );
  for (const attribute of ["role", "aria-label"]) svg.removeAttribute(attribute);
  svg.append(...element.cloneNode(true).children);
  details.append(Object.assign(document.createElement("summary"), { textContent: name }), svg);
  return details;
}

const lastStep = (at = position) =>
  at < 0 ? -1 : Number(sheet.items[at].dataset.last ?? Infinity);
const isNew = ({ step }) => step > lastStep(position - 1) && step <= lastStep();
const isWhole = () => lastStep() === Infinity;
const isInSight = ({ view }) => !view.element.classList.contains("aside");
const shownPairs = () =>
  sheet.pairs.filter((pair) => pair.step <= lastStep() && pair.marks.every(isInSight));

// Shows the stage `wanted` of the sheet in the template.
function play(template, wanted, { animated = true } = {}) {
  const same = sheet?.template === template;
  if (!same) open(template);
  position = Math.min(Math.max(wanted, 0), sheet.items.length - 1);
  light([]);
  stage.className = isWhole() ? "whole" : "";
  const related = new Set(sheet.pairs.filter(isNew).flatMap((pair) => pair.marks));
  chooseSubject();
  for (const mark of sheet.marks) {
    const earlier = !isWhole() && !isNew(mark) && !related.has(mark);
    mark.element.dataset.state = mark.step > lastStep() ? "later" : earlier ? "earlier" : "now";
  }
  tell();
  frame(same);
  animate(animated && position > 0 ? sheet.marks.filter(isNew) : []);
}

// Chooses the diagrams to show, and what of them. All moves of one note get the same, so that the
// drawing stands still meanwhile. The structure joins a force polygon always, and graphs if it can.
function chooseSubject() {
  const { note } = sheet.items[position].dataset;
  const isMove = (item) => item.dataset.note === note;
  const first = lastStep(sheet.items.findIndex(isMove) - 1);
  const last = lastStep(sheet.items.findLastIndex(isMove));
  const inNote = ({ step }) => isWhole() || (step > first && step <= last);
  const related = sheet.pairs.filter(inNote).flatMap((pair) => pair.marks);
  const marks = [...sheet.marks.filter(inNote), ...related];
  const views = new Set(marks.map((mark) => mark.view));
  const has = (role) => [...views].some((view) => view.role === role);
  const structure = sheet.diagrams.find((view) => view.role === "structure");
  const scale = (some) => camera.scaleFor(around(some.map((view) => view.box)));
  if (structure && !has("structure")) {
    const isCheap = scale([structure, ...views]) > 0.7 * scale([...views]);
    if (has("forces") || isCheap) views.add(structure);
  }
  sheet.subject = sheet.diagrams.filter((view) => views.has(view));
  for (const view of sheet.subject) {
    const isOwn = (mark) => mark.view === view;
    // After the givens, a diagram keeps room for all that will be drawn in it.
    const shown = sheet.marks.filter((mark) => isOwn(mark) && (position || mark.step <= last));
    focusOn(view, shown, marks.filter(isOwn));
  }
}

// Updates the text and the controls beside the drawing.
function tell() {
  const item = sheet.items[position];
  byId("told").replaceChildren(...item.cloneNode(true).children);
  byId("reading").scrollTop = 0;
  byId("slider").value = position;
  byId("slider").setAttribute("aria-valuetext", item.querySelector("h2").textContent);
  const results = sheet.views.filter((view) => view.kind === "results");
  const choices = isWhole()
    ? [{ name: byId("views").dataset.whole, box: sheet.paper }, ...results]
    : sheet.subject;
  const buttons = choices.map((view) => {
    const button = Object.assign(document.createElement("button"), {
      type: "button",
      textContent: view.name,
    });
    button.addEventListener("click", () => camera.fit(view.focus ? placed(view) : view.box, true));
    return button;
  });
  byId("views").replaceChildren(...(buttons.length > 1 ? buttons : []));
}

// Fades in the load line piece by piece, then each ray with its string, then whatever is read from
// them.
function animate(marks) {
  for (const animation of stage.getAnimations({ subtree: true })) animation.cancel();
  if (reducedMotion.matches) return;
  const turnOf = ({ role, element }) => {
    if (role === "pole" || role === "guide") return 1e6 - 1;
    if (!FAMILIES[role]) return Infinity;
    return Number(element.dataset.index) + (FAMILIES[role] === "ray" ? 1e6 : 0);
  };
  const turns = [...new Set(marks.map(turnOf))].sort((a, b) => a - b);
  const pause = Math.min(450, 4500 / turns.length);
  for (const mark of marks) {
    const timing = {
      delay: 250 + pause * turns.indexOf(turnOf(mark)),
      duration: 250,
      fill: "backwards",
    };
    mark.element.animate({ opacity: [0, 1] }, timing);
  }
}

// Arranges the diagrams of this step, and points the camera at them.
function frame(glide) {
  const shifts = () => JSON.stringify(sheet.diagrams.map((view) => view.shift));
  const before = shifts();
  for (const view of sheet.diagrams) view.shift = UNMOVED;
  if (!isWhole()) arrange(sheet.subject, camera);
  for (const view of sheet.diagrams) {
    const { x, y, zoom } = view.shift;
    view.element.setAttribute("transform", `translate(${x} ${y}) scale(${zoom})`);
    view.element.style.setProperty("--zoom", zoom);
    view.element.classList.toggle("aside", !sheet.subject.includes(view));
  }
  const isResults = isWhole() || !sheet.subject.length;
  if (isWhole() && glide) camera.fit(sheet.paper, false);
  const box = isResults ? resultsBox() : around(sheet.subject.map(placed));
  camera.fit(box, glide && (isWhole() || before === shifts()), isWhole() ? 1200 : 400);
}

// The last block of results, or as much of its top as can be read. Without one, the whole sheet.
function resultsBox() {
  const results = sheet.views.findLast((view) => view.kind === "results");
  if (!results) return sheet.paper;
  const { box, element } = results;
  const sizes = [...element.querySelectorAll("text")].map((text) => text.getAttribute("font-size"));
  const most = (stage.clientHeight * Math.min(...sizes)) / leastPixels() - 2 * MARGIN_MM;
  return { ...box, bottom: Math.min(box.bottom, box.top + most) };
}

// Sizes the lettering for the place and the scale at which the camera comes to rest.
function letter(sight) {
  if (!sheet) return;
  const shown = (mark) => !isWhole() && isInSight(mark) && mark.step <= lastStep();
  sheet.lettering.set(shown, isNew, sight);
}

// Highlights these pairs in place of those that were highlighted.
function light(pairs) {
  for (const mark of lit.flatMap((pair) => pair.marks)) mark.element.classList.remove("lit");
  for (const mark of pairs.flatMap((pair) => pair.marks)) mark.element.classList.add("lit");
  lit = pairs;
  const [pair] = lit;
  const { dataset } = byId("pair");
  const sentence = pair?.family === "ray" ? (dataset[pair.polygon] ?? dataset.ray) : dataset.load;
  const words = pair ? sentence.replaceAll("{index}", pair.index) : "";
  if (byId("pair").textContent !== words) byId("pair").textContent = words;
}

// Highlights the next or previous pair of this step, or of all steps so far if this one has none.
function walk(by) {
  const pairs = sheet.pairs.some(isNew) ? sheet.pairs.filter(isNew) : shownPairs();
  const at = pairs.indexOf(lit[0]);
  animate([]);
  if (!pairs.length) return;
  light([pairs.at(at < 0 ? Math.min(by, 0) : (at + by) % pairs.length)]);
  reveal(lit[0].marks);
}

// Zooms out to the marks' diagrams if some of the marks are off the screen.
function reveal(marks) {
  if (marks.every(({ box, view }) => camera.sees(placed({ focus: box, shift: view.shift }))))
    return;
  const views = [...new Set(marks.map((mark) => mark.view))];
  const boxes = views.map(({ shown, shift }) => placed({ focus: shown, shift }));
  camera.fit(around(boxes), true);
}
