// Questions and messages that wait for the user.

import { $, element } from "./dom.js";

// Resolves with the label of the button that was pressed, or with "" for Cancel and Escape.
// Enter presses the first of the `answers`.
export function askUser(heading, content, answers, cancel = "Cancel") {
  const buttons = answers.map((value, i) =>
    element("button", { value, className: i ? "" : "primary" }, value),
  );
  const leave = element("button", { value: "", formNoValidate: true }, cancel);
  const form = element("form", { method: "dialog" }, element("h2", { id: "asked" }, heading));
  form.append(...content, element("div", "answers", ...buttons, leave));
  const dialog = $("dialog");
  dialog.replaceChildren(form);
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => resolve(dialog.returnValue);
  });
}

export const paragraph = (text) => element("p", "", text);

export const tellErrors = (heading, errors) => askUser(heading, errors.map(paragraph), [], "Close");
