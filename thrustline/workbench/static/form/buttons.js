// The form's buttons that add and remove tables.

import { askUser, tellErrors } from "../page/dialog.js";
import { button, element } from "../page/dom.js";
import { edit, rewrite } from "../page/file.js";
import { awaitPart } from "./attention.js";

let isChanging = false;

// A second press would act on a form that has not caught up, and so on another entry.
async function once(change) {
  if (isChanging) return;
  isChanging = true;
  const answer = await change();
  isChanging = false;
  if (answer?.errors) await tellErrors("The file could not be changed", answer.errors);
}

async function add({ address, label, needs_name: needsName }) {
  const name = element("input", { required: true });
  const question = [element("label", "named", "Its name", name)];
  if (needsName && !(await askUser(label, question, ["Add"]))) return null;
  const answer = await rewrite("form/add", { address, key: needsName ? name.value.trim() : null });
  if (answer.added) awaitPart(answer.added);
  return answer;
}

export function addButton(addition) {
  const made = button(addition.label, () => once(() => add(addition)), { className: "add" });
  made.dataset.help = addition.help;
  made.dataset.adds = addition.address.join(".");
  made.show = () => {};
  return made;
}

export function removeButton(address, label) {
  const remove = (event) => {
    // The second click of a double click would hit the entry that has moved up.
    if (event.detail > 1) return;
    const outer = made.parentNode.parentNode.closest(".group, #groups");
    once(() => edit([{ address, value: null }]));
    [...outer.querySelectorAll(".add")].at(-1)?.focus({ preventScroll: true });
  };
  const made = button("Remove", remove, { className: "quiet remove" });
  made.ariaLabel = `Remove ${label}`;
  return made;
}
