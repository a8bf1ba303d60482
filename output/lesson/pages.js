// Going through the page's sheets and screens: the address, the buttons and the keys.

const templates = [...document.querySelectorAll("template")];
let current = -1;
let closing = new AbortController();

const isScreen = () => "screen" in templates[current].dataset;
const stageCount = () => (isScreen() ? 1 : sheet.items.length);
const stageNumber = () => (isScreen() ? 0 : position);

// Shows the stage `wanted` of the sheet or screen `number`.
function go(number, wanted, options) {
  const template = templates[number];
  if (number !== current) enter(number);
  if (!isScreen()) play(template, wanted, options);
  const isFirst = !number && !stageNumber();
  const isLast = number === templates.length - 1 && stageNumber() === stageCount() - 1;
  for (const id of ["back", "before"]) byId(id).setAttribute("aria-disabled", isFirst);
  for (const id of ["next", "after"]) byId(id).setAttribute("aria-disabled", isLast);
}

function enter(number) {
  const { content, dataset } = templates[number];
  const focused = document.activeElement;
  current = number;
  closing.abort();
  closing = new AbortController();
  document.querySelector("h1").textContent = dataset.heading ?? document.title;
  document.querySelector("main").hidden = isScreen();
  byId("screen").hidden = byId("turning").hidden = !isScreen();
  byId("screen").replaceChildren();
  byId("sheets").selectedIndex = number;
  // A control that has just vanished hands the focus on, so that the keyboard keeps its place.
  if (!focused.getClientRects().length) {
    const heirs = { next: "after", after: "next", back: "before", before: "back" };
    byId(heirs[focused.id] ?? (isScreen() ? "screen" : "next")).focus();
  }
  if (!isScreen()) return;
  const element = document.createElement("div");
  element.append(document.importNode(content, true));
  byId("screen").append(element);
  const data = JSON.parse(dataset.screen);
  const detail = { name: dataset.name, element, data, signal: closing.signal };
  document.dispatchEvent(new CustomEvent("screen", { detail }));
}

// Goes to a stage, and records it in the page's address.
function visit(number, wanted, options) {
  go(number, wanted, options);
  history.replaceState(null, "", `#${templates[number].dataset.address}/${stageNumber()}`);
}

function turn(by) {
  const wanted = stageNumber() + by;
  if (wanted >= 0 && wanted < stageCount()) visit(current, wanted, { animated: by > 0 });
  else if (templates[current + by]) visit(current + by, by > 0 ? 0 : Infinity);
}

// Goes to the stage that the page's address names. In a course, a structure's name is enough.
function follow() {
  const wanted = `${location.hash.slice(1)}/`;
  const addresses = templates.map((template) => `${template.dataset.address}/`);
  const number = addresses.findIndex((each) => wanted.startsWith(each) || each.startsWith(wanted));
  const step = number < 0 ? 0 : parseInt(wanted.slice(addresses[number].length), 10);
  go(Math.max(number, 0), step || 0);
}

const actions = {
  back: () => turn(-1),
  before: () => turn(-1),
  next: () => turn(1),
  after: () => turn(1),
  again: () => go(current, position),
  in: () => camera.zoom(1.4),
  out: () => camera.zoom(1 / 1.4),
  fit: () => frame(true),
  large: () => {
    byId("large").setAttribute("aria-pressed", document.body.classList.toggle("large"));
    frame(false);
  },
};
const pageKeys = {
  ArrowLeft: actions.back,
  PageUp: actions.back,
  ArrowRight: actions.next,
  PageDown: actions.next,
  c: () => byId("to-contents")?.click(),
};
const sheetKeys = {
  ...pageKeys,
  Home: () => visit(current, 0),
  End: () => visit(current, Infinity),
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

function actionOf({ key, shiftKey, target }) {
  const name = key.length === 1 ? key.toLowerCase() : key;
  if (isScreen()) return !target.matches("input, select, textarea") && pageKeys[name];
  if (target === byId("sheets")) return null;
  return shiftKey && pans[name] ? () => camera.pan(...pans[name]) : sheetKeys[name];
}

addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented) return;
  const action = actionOf(event);
  if (!action) return;
  event.preventDefault();
  action();
});
for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
byId("large").setAttribute("aria-pressed", false);
byId("slider").addEventListener("input", (event) => visit(current, Number(event.target.value)));
byId("sheets").addEventListener("change", (event) => visit(event.target.selectedIndex, 0));
addEventListener("hashchange", follow);
follow();
new ResizeObserver(() => isScreen() || frame(false)).observe(stage);
