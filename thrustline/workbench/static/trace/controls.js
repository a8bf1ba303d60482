// The fields and choices of the steps. Each is { element, update }, and follows the state.

import { button, element } from "../page/dom.js";
import { change } from "./changes.js";
import { valueAt } from "./lines.js";
import { commit, state } from "./state.js";

// Elements and controls together, which show only while `applies` holds for the file's tables.
export function group(parts, applies = () => true, className = "trace-group") {
  const made = element("div", className, ...parts.map((part) => part.element ?? part));
  const update = () => {
    made.hidden = !applies(state.data);
    if (!made.hidden) for (const part of parts) part.update?.();
  };
  return { element: made, update };
}

// A paragraph whose `text` is a function of the tables.
export function remark(text, className = "aside") {
  const made = element("p", className);
  const update = () => {
    made.textContent = text(state.data) ?? "";
    made.hidden = !made.textContent;
  };
  return { element: made, update };
}

// A row of buttons, of which that with the key `chosen` is pressed.
export function choice(name, labels, chosen, choose) {
  const buttons = Object.entries(labels).map(([value, label]) =>
    button(label, () => value !== chosen(state.data) && choose(value), { value }),
  );
  const update = () => {
    for (const each of buttons) each.ariaPressed = each.value === chosen(state.data);
  };
  const properties = { className: "trace-choice", role: "group", ariaLabel: name };
  return { element: element("div", properties, ...buttons), update };
}

// A bare number is in the file's units. Anything else is passed on as it was typed, like "55 cm".
function typed(text) {
  if (!text) return null;
  return /^\d+([.]\d*)?$|^\d+,\d\d?$/.test(text) ? Number(text.replace(",", ".")) : text;
}

// The value at an address. `unit` gives that of a bare number from the length and the force.
export function field(label, address, unit = (length) => length, placeholder = "") {
  const place = () => (address instanceof Function ? address(state.data) : address);
  const input = element("input", { inputMode: "decimal", autocomplete: "off", placeholder });
  const suffix = element("span", "aside");
  let isTyped = false;
  input.oninput = () => {
    isTyped = true;
  };
  input.onchange = () => {
    isTyped = false;
    commit([change(place(), typed(input.value.trim()))], state.open);
  };
  const update = () => {
    const value = valueAt(state.data, place()) ?? "";
    const { length = "m", force = "kN" } = state.data.units ?? {};
    if (!isTyped) input.value = value;
    suffix.textContent = /[a-z]/i.test(value) ? "" : unit(length, force);
  };
  return { element: element("label", "trace-field", element("span", "", label), input, suffix), update };
}
