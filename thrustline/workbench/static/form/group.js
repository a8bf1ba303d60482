// A table or a list of tables, as a group that folds.

import { button, element } from "../page/dom.js";
import { addButton, removeButton } from "./buttons.js";
import { field } from "./field.js";
import { idOf, keepInStep } from "./members.js";

export const isGroup = (node) => "children" in node;

const hasErrors = (node) => node.errors.length > 0 || Boolean(node.children?.some(hasErrors));
const keyOf = (node) => JSON.stringify([node.address, node.control]);

// The fields and groups of `node`, and the buttons under them. They are made on the first call.
export function showMembers(body, node) {
  if (!body.children.length) {
    const more = button("", () => showRare(!body.classList.contains("all")));
    const showRare = (isShown) => {
      body.classList.toggle("all", isShown);
      more.ariaExpanded = isShown;
    };
    more.className = "quiet more";
    showRare(false);
    body.append(
      element("div", "members"),
      more,
      element("p", "aside"),
      element("div", "additions"),
    );
  }
  const [members, more, remark, additions] = body.children;
  keepInStep(members, node.children, keyOf, (each) => (isGroup(each) ? group(each) : field(each)));
  const rare = node.children.filter((each) => each.rare);
  more.hidden = !rare.length;
  more.textContent = `${rare.length} more`;
  more.dataset.help = rare.map((each) => each.label).join(", ");
  remark.textContent = node.remark;
  keepInStep(additions, node.additions, (each) => JSON.stringify(each), addButton);
}

function group(first) {
  const label = element("b", "", first.label);
  const summary = element("span", "");
  const heading = element("summary", "", label, summary);
  const errors = element("p", "error");
  const body = element("div", "body");
  const fold = element("details", { open: first.is_open }, heading, errors, body);
  const remove = removeButton(first.address, first.label);
  const made = element(
    "div",
    { className: "group", role: "group", ariaLabel: first.label },
    fold,
    remove,
  );
  made.dataset.id = idOf(first.address);
  let wasFaulty = false;
  made.show = (now) => {
    heading.dataset.help = now.help;
    summary.textContent = now.summary;
    errors.textContent = now.errors.join(" ");
    remove.hidden = !now.removable;
    showMembers(body, now);
    if (hasErrors(now) && !wasFaulty) fold.open = true;
    wasFaulty = hasErrors(now);
  };
  return made;
}
