// The stage that shows what a survey file holds, and asks what the file itself does not say.

import { errors, onErrors } from "../bench/faults.js";
import { addStage, showStage } from "../bench/stage.js";
import { button, element } from "../page/dom.js";
import { edit, onChange, reread, rewrite, tables } from "../page/file.js";
import { isAtStart } from "../page/screens.js";
import { ask } from "../page/server.js";
import { onDropped } from "../start/drop.js";
import { startArch } from "../start/opening.js";
import { choiceCards } from "./choices.js";

const FACES = [
  ["", "what the file says, or else the axis"],
  ["intrados", "the underside"],
  ["extrados", "the back"],
  ["axis", "the axis"],
];

const SHAPES = [
  ["points", "the faces or the axis of a ring"],
  ["joints", "the joints or the stones of a ring"],
];

let isShown = false;
let chosen = 0; // among the surveys that the file names
let current = null; // that survey, with its table and the table's address
let built = { id: null, parts: [] };

// Each file that a table names, but for the picture, which has a stage of its own.
function surveysIn(data) {
  const all = Object.entries(data).flatMap(([key, value]) =>
    Array.isArray(value) ? value.map((table, i) => [[key, i], table]) : [[[key], value]],
  );
  return all
    .filter(([[key], table]) => key !== "picture" && table?.file)
    .flatMap(([address, table]) => [table.file].flat().map((name) => ({ address, table, name })))
    .filter(({ name }) => typeof name === "string");
}

function set(values) {
  const change = ([key, value]) => ({ address: [...current.address, key], value });
  return edit(Object.entries(values).map(change));
}

function question(label, key, options) {
  const select = element("select", "", ...options.map(([value, text]) => new Option(text, value)));
  select.onchange = () =>
    key === "shape"
      ? rewrite("form/typed", { address: [...current.address, key], typed: select.value })
      : set({ [key]: select.value || null });
  const made = element("label", "", label, select);
  made.show = () => {
    select.value = current.table[key] ?? "";
  };
  return made;
}

function heading(surveys) {
  if (surveys.length === 1) return element("h2", "", current.name);
  const option = ({ address: [key, index], name }, i) =>
    new Option(index === undefined ? name : `${name}, ${key} ${index + 1}`, i, false, i === chosen);
  const select = element("select", { ariaLabel: "Survey file" }, ...surveys.map(option));
  select.onchange = () => {
    chosen = select.selectedIndex;
    update();
  };
  return select;
}

function advice({ format, keys, choices, needs_one_of: needed }) {
  const pick = keys.includes("layer")
    ? "Pick the layers that hold the structure."
    : "Pick the reading that looks like the structure.";
  const size = "It has no true size until you give its unit here, or its scale in the form.";
  return [`This is ${format}.`, choices.length > 1 && pick, needed.length && size];
}

function partsFor(contents, surveys) {
  if (contents.errors) return [heading(surveys)];
  const units = contents.units.map((unit) => [unit, unit]);
  const stated = contents.unit ? `${contents.unit}, as the file says` : "as the file says";
  const questions = [question("Its unit is", "unit", [["", stated], ...units])];
  if (current.table.shape) questions.unshift(question("It holds", "shape", SHAPES));
  if (current.table.shape === "points") questions.push(question("It shows", "measured", FACES));
  const row = element("div", "questions", ...questions);
  row.show = () => {
    for (const each of questions) each.show();
  };
  const words = element("p", "", advice(contents).filter(Boolean).join(" "));
  return [heading(surveys), words, row, choiceCards(contents, () => current.table, set)];
}

function showOutcome() {
  onward.hidden = errors().length > 0;
  outcome.firstChild.textContent = onward.hidden ? "The form says what is still needed." : "";
}

async function update() {
  const data = isShown && (await tables());
  const surveys = data ? surveysIn(data) : [];
  if (!surveys.length) return;
  chosen = Math.min(chosen, surveys.length - 1);
  current = surveys[chosen];
  const id = JSON.stringify([chosen, current.table.shape, surveys.map((each) => each.name)]);
  if (built.id !== id) {
    built = { id, parts: [] };
    body.replaceChildren(element("p", "", `Reading ${current.name} …`));
    const contents = await ask("survey", { name: current.name });
    if (built.id !== id) return;
    built.parts = partsFor(contents, surveys);
    body.replaceChildren(...built.parts);
  }
  for (const part of built.parts) part.show?.();
}

const body = element("div", "survey");
const onward = button("Show the drawing", () => showStage("drawing"), { className: "primary" });
const outcome = element("div", "outcome", element("p", ""), onward);
addStage({
  name: "survey",
  label: "Survey",
  applies: (data) => surveysIn(data).length > 0,
  shown: (now) => {
    isShown = now;
    update();
  },
}).append(body, outcome);

onErrors(showOutcome);
onChange((cause) => {
  if (cause === "open" || cause === "reread") built = { id: null, parts: [] };
  update();
});

// The changes that make the open file read the copies in place of the surveys of the same names.
// It is null if the file names none of them.
function changesFor(copies, data) {
  const last = (path) => path.split(/[/\\]/).at(-1);
  const copyOf = (name) => copies.find((each) => each.original === last(name))?.name;
  const waiting = surveysIn(data).filter(({ name }) => copyOf(name));
  const renamed = (name) => (Array.isArray(name) ? name.map(renamed) : (copyOf(name) ?? name));
  const change = ({ address, table }) => ({
    address: [...address, "file"],
    value: renamed(table.file),
  });
  return waiting.length ? waiting.map(change) : null;
}

async function startFrom(names) {
  const { tables: found } = names.length > 1 ? {} : await ask("survey/tables", { name: names[0] });
  const arch = { shape: "points", file: names.length > 1 ? names : names[0] };
  const changes = Object.entries(found ?? { arch }).flatMap(([key, value]) => {
    const inside = ([step, each]) => ({
      address: [key, Array.isArray(value) ? Number(step) : step],
      value: each,
    });
    return value ? Object.entries(value).map(inside) : [{ address: [key] }];
  });
  if (await startArch(names[0], changes)) showStage("survey");
}

onDropped("survey", async (_, copies) => {
  const changes = !isAtStart() && changesFor(copies, (await tables()) ?? {});
  if (!changes) return await startFrom(copies.map((each) => each.name));
  await edit(changes);
  reread();
});
