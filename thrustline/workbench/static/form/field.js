// One field: its label, its control, its unit and its errors.

import { afterPause } from "../page/busy.js";
import { button, element } from "../page/dom.js";
import { copyIn } from "../start/drop.js";
import { idOf } from "./members.js";
import { handIn, isUnsent, noteTyping } from "./typing.js";

const MAX_ROWS = 8;
const AS_TYPED = { autocomplete: "off", autocapitalize: "off", spellcheck: false };
const CONTROLS = {
  line: () => element("input", { type: "text", ...AS_TYPED }),
  file: () => element("input", { type: "text", ...AS_TYPED }),
  lines: () => element("textarea", { wrap: "off", ...AS_TYPED }),
  fixed: () => element("input", { type: "text", readOnly: true }),
  choice: () => element("select", ""),
  material: () => element("select", ""),
  switch: () => element("input", { type: "checkbox" }),
};
let count = 0;

function fileChooser(chosen) {
  const picker = element("input", { type: "file", hidden: true });
  picker.onchange = async () => {
    const [stored] = await copyIn(picker.files);
    picker.value = "";
    if (stored) chosen(stored.name);
  };
  const choose = button("…", () => picker.click(), { ariaLabel: "Choose a file" });
  return element("span", "unit", choose, picker);
}

function showChoices(select, choices) {
  if (select.shownChoices === String(choices)) return;
  select.shownChoices = String(choices);
  select.replaceChildren(...choices.map(([value, label]) => new Option(label, value)));
}

export function field(first) {
  count += 1;
  const id = `field-${count}`;
  const control = Object.assign(CONTROLS[first.control](), { id, name: idOf(first.address) });
  const label = element("label", { htmlFor: id });
  const unit = element("span", { className: "unit", id: `${id}-unit` });
  const help = element("span", { hidden: true, id: `${id}-help` });
  const typical = element("span", { className: "typical", id: `${id}-typical` });
  const errors = element("p", { className: "error", id: `${id}-errors` });
  const made = element(
    "div",
    `field ${first.control}`,
    label,
    control,
    unit,
    typical,
    errors,
    help,
  );
  const described = [unit, typical, errors, help].map((each) => each.id);
  control.setAttribute("aria-describedby", described.join(" "));
  made.dataset.id = control.name;

  let state = first;
  let isBeingTyped = false;
  let cancelPause = () => {};
  const typed = () => (first.control === "switch" ? String(control.checked) : control.value);
  const entry = () => ({ address: state.address, typed: typed(), unit: unit.textContent });

  function fit() {
    if (first.control === "lines") control.rows = Math.min(typed().split("\n").length, MAX_ROWS);
    // A unit that is typed overrides the one beside the field.
    unit.classList.toggle("overridden", /^[-+−\d.\s]*\d\s*[a-df-zA-Z°%][^,;\n]*$/.test(typed()));
  }

  // The text and its unit stay as they are for as long as the user is at work on them.
  function showValue() {
    if (isBeingTyped || isUnsent(state.address)) return;
    if (state.choices.length) showChoices(control, state.choices);
    if (first.control === "switch") control.checked = state.value === "yes";
    else if (control.value !== state.value) control.value = state.value;
    unit.textContent = state.unit;
    made.classList.toggle("empty", !state.value);
    fit();
  }

  async function send() {
    cancelPause();
    await handIn(entry(), state.chooses || first.control === "material");
    made.dispatchEvent(new Event("handed-in", { bubbles: true }));
  }

  if (["choice", "material", "switch"].includes(first.control)) {
    control.onchange = send;
  } else {
    control.oninput = () => {
      isBeingTyped = true;
      fit();
      noteTyping(entry());
      cancelPause();
      cancelPause = afterPause(send);
    };
    control.onblur = () => {
      if (isBeingTyped) send();
      isBeingTyped = false;
    };
    control.onkeydown = (event) => {
      if (event.key === "Enter" && first.control !== "lines") control.onblur();
    };
  }
  if (first.control === "file") {
    const chosen = (name) => {
      control.value = name;
      send();
    };
    unit.hidden = true;
    unit.after(fileChooser(chosen));
  }

  made.show = (now) => {
    state = now;
    label.textContent = now.label;
    help.textContent = now.help;
    made.dataset.help = now.help;
    control.placeholder = now.placeholder;
    control.ariaInvalid = now.errors.length > 0;
    typical.textContent = now.typical && "typical, not measured";
    errors.textContent = now.errors.join(" ");
    made.classList.toggle("rare", now.rare);
    made.classList.toggle("words", !now.unit && first.control !== "switch");
    showValue();
  };
  return made;
}
