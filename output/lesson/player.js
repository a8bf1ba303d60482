// Plays a sheet step by step. All that it knows of the construction comes from the marks' class,
// data-step, data-polygon and data-index.

const byId = (id) => document.getElementById(id);
const templates = [...document.querySelectorAll("template")];
const stage = byId("stage");
const camera = new Camera(stage, (point, reach) =>
  light(point ? pairsNear(shownPairs(), point, reach) : []),
);
let sheet = null;
let position = 0;
let lit = [];

function open(number) {
  const content = document.importNode(templates[number].content, true);
  const svg = content.querySelector("svg");
  const { width, height } = svg.viewBox.baseVal;
  svg.setAttribute("aria-label", svg.querySelector("title").textContent);
  svg.setAttribute("role", "img");
  svg.querySelector("title").remove();
  stage.className = "whole";
  stage.replaceChildren(svg);
  const views = [...svg.querySelectorAll(".view")].map((element) => ({
    element,
    name: element.getAttribute("inkscape:label"),
    kind: element.dataset.kind,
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
      box: element.dataset.index && boxOf(element),
    })),
  );
  for (const { element } of marks) {
    element.style.setProperty("--pen", `${element.getAttribute("stroke-width") ?? 0}px`);
  }
  const items = [...content.querySelectorAll("li")];
  const paper = { left: 0, top: 0, right: width, bottom: height };
  sheet = { number, views, diagrams, marks, items, paper, pairs: findPairs(marks) };
  byId("sheets").selectedIndex = number;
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

// Shows the stage `wanted` of the sheet `number`.
function go(number, wanted, { play = true } = {}) {
  const same = sheet?.number === number;
  if (!same) open(number);
  position = Math.min(Math.max(wanted, 0), sheet.items.length - 1);
  light([]);
  stage.className = isWhole() ? "whole" : "";
  const related = new Set(sheet.pairs.filter(isNew).flatMap((pair) => pair.marks));
  for (const mark of sheet.marks) {
    const earlier = !isWhole() && !isNew(mark) && !related.has(mark);
    mark.element.dataset.state = mark.step > lastStep() ? "later" : earlier ? "earlier" : "now";
  }
  const current = sheet.marks.filter((mark) => isWhole() || isNew(mark) || related.has(mark));
  sheet.subject = sheet.diagrams.filter((view) => current.some((mark) => mark.view === view));
  for (const view of sheet.diagrams) view.element.classList.remove("aside");
  for (const view of sheet.subject) {
    const marks = current.filter((mark) => mark.view === view);
    focusOn(view, marks);
  }
  tell();
  frame(same);
  animate(play && position > 0 ? sheet.marks.filter(isNew) : []);
}

// Updates the text and the controls beside the drawing.
function tell() {
  const item = sheet.items[position];
  byId("told").replaceChildren(...item.cloneNode(true).children);
  byId("reading").scrollTop = 0;
  byId("slider").value = position;
  byId("slider").setAttribute("aria-valuetext", item.querySelector("h2").textContent);
  byId("back").setAttribute("aria-disabled", !position && !sheet.number);
  byId("next").setAttribute("aria-disabled", isWhole() && sheet.number === templates.length - 1);
  const choices = isWhole() ? sheet.views.filter((view) => view.kind === "results") : sheet.subject;
  const buttons = choices.map((view) => {
    const button = Object.assign(document.createElement("button"), {
      type: "button",
      textContent: view.name,
    });
    button.addEventListener("click", () => camera.fit(view.focus ? placed(view) : view.box, true));
    return button;
  });
  byId("views").replaceChildren(...(buttons.length > 1 || isWhole() ? buttons : []));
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
  const moved = !isWhole() && arrange(sheet.subject, camera);
  for (const view of sheet.diagrams) {
    const { x, y, zoom } = view.shift;
    view.element.setAttribute("transform", `translate(${x} ${y}) scale(${zoom})`);
    view.element.style.setProperty("--zoom", zoom);
    view.element.classList.toggle("aside", moved && !sheet.subject.includes(view));
  }
  const subject = sheet.subject.length ? around(sheet.subject.map(placed)) : sheet.paper;
  camera.fit(target(subject, moved), glide && before === shifts());
}

// The box to show: as much around the subject as leaves its lettering readable.
function target(subject, moved) {
  const readable = (box) =>
    camera.scaleFor(box) >= (document.body.classList.contains("large") ? 5 : 3);
  if (isWhole()) {
    const results = sheet.views.findLast((view) => view.kind === "results");
    return camera.scaleFor(sheet.paper) > 1.8 || !results ? sheet.paper : results.box;
  }
  const all = around(sheet.diagrams.map((view) => view.box));
  return position && readable(all) && !moved ? all : subject;
}

// Highlights these pairs in place of those that were highlighted.
function light(pairs) {
  for (const mark of lit.flatMap((pair) => pair.marks)) mark.element.classList.remove("lit");
  for (const mark of pairs.flatMap((pair) => pair.marks)) mark.element.classList.add("lit");
  lit = pairs;
  const words = lit.length
    ? byId("pair").dataset[lit[0].family].replaceAll("{index}", lit[0].index)
    : "";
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
  const boxes = views.map(({ element, shift }) => placed({ focus: boxOf(element), shift }));
  camera.fit(around(boxes), true);
}

// Goes to a stage, and records it in the page's address.
function visit(number, wanted, options) {
  go(number, wanted, options);
  const name = encodeURIComponent(templates[number].dataset.name);
  history.replaceState(null, "", `#${name}/${position}`);
}

function turn(by) {
  const wanted = position + by;
  if (sheet.items[wanted]) visit(sheet.number, wanted, { play: by > 0 });
  else if (templates[sheet.number + by]) visit(sheet.number + by, by > 0 ? 0 : Infinity);
}

// Goes to the stage that the page's address names.
function follow() {
  const [name, step] = location.hash.slice(1).split("/");
  const number = templates.findIndex(
    (template) => encodeURIComponent(template.dataset.name) === name,
  );
  go(Math.max(number, 0), number < 0 ? 0 : parseInt(step, 10) || 0);
}

const actions = {
  back: () => turn(-1),
  next: () => turn(1),
  again: () => go(sheet.number, position),
  in: () => camera.zoom(1.4),
  out: () => camera.zoom(1 / 1.4),
  fit: () => frame(true),
  large: () => {
    byId("large").setAttribute("aria-pressed", document.body.classList.toggle("large"));
    frame(false);
  },
};
const keys = {
  ArrowLeft: actions.back,
  PageUp: actions.back,
  ArrowRight: actions.next,
  PageDown: actions.next,
  Home: () => visit(sheet.number, 0),
  End: () => visit(sheet.number, Infinity),
  ArrowDown: () => walk(1),
  ArrowUp: () => walk(-1),
  Escape: () => light([]),
  "+": actions.in,
  "=": actions.in,
  "-": actions.out,
  0: actions.fit,
  r: actions.again,
  t: actions.large,
};
const pans = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] };

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target === byId("sheets")) return;
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  const action = event.shiftKey && pans[key] ? () => camera.pan(...pans[key]) : keys[key];
  if (!action) return;
  event.preventDefault();
  action();
});
for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
byId("large").setAttribute("aria-pressed", false);
byId("slider").addEventListener("input", (event) =>
  visit(sheet.number, Number(event.target.value)),
);
byId("sheets").addEventListener("change", (event) => visit(event.target.selectedIndex, 0));
addEventListener("hashchange", follow);
follow();
new ResizeObserver(() => frame(false)).observe(stage);
