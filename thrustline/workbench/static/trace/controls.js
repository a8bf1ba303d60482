// The fields and choices of the steps. Each is { element, update }, and follows the state.

import { field as formField } from "../form/field.js";
import { idOf, keepInStep } from "../form/members.js";
import { button, element } from "../page/dom.js";
import { state } from "./state.js";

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

function nodeAt(node, id, isMaterial) {
  if (node.children) return node.children.map((each) => nodeAt(each, id, isMaterial)).find(Boolean);
  return idOf(node.address) === id && (node.control === "material") === isMaterial ? node : null;
}

// The form's own field at an address, under another label. That of a table chooses its material.
export function field(label, address, isMaterial = false) {
  const made = element("div", "");
  const update = () => {
    const id = idOf(address instanceof Function ? address(state.data) : address);
    const node = state.form && nodeAt(state.form, id, isMaterial);
    made.hidden = !node;
    keepInStep(made, node ? [{ ...node, label, rare: false }] : [], () => id, formField);
  };
  return { element: made, update };
}
