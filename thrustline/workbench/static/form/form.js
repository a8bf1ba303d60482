// The form follows the file's text. The server says which groups and fields it has.

import { errors, onErrors, warnings } from "../bench/faults.js";
import { panes } from "../bench/panes.js";
import { afterPause } from "../page/busy.js";
import { $, button, element, showList } from "../page/dom.js";
import { askAbout, onChange, settled } from "../page/file.js";
import { attendToAwaited, showAttention } from "./attention.js";
import { isGroup, showMembers } from "./group.js";
import "./help.js";

let isAsking = false;
let isWanted = false;
let isFollowing = false;
let version = 0; // counts changes other than drags, so that an answer to an older text is dropped
const listeners = [];

// The listener is given each new form, to show some of its fields elsewhere.
export const onForm = (listener) => listeners.push(listener);

function faultsIn(node, path = []) {
  const labels = node.label ? [...path, node.label] : path;
  const own = node.errors.map((text) => ({ address: node.address, labels, text }));
  return isGroup(node) ? [...node.children.flatMap((each) => faultsIn(each, labels)), ...own] : own;
}

// Each error is listed under the form too, since its field may be out of sight.
function listFaults(faults) {
  const item = ({ address, labels, text }) => {
    if (!labels.length) return element("li", faults[0].labels.length ? "further" : "", text);
    const place = labels.slice(-2).join(", ");
    return element(
      "li",
      "",
      button(place, () => showAttention(address)),
      `: ${text}`,
    );
  };
  const said = JSON.stringify(faults);
  if ($("form-errors").dataset.said === said) return;
  $("form-errors").dataset.said = said;
  $("form-errors").replaceChildren(...faults.map(item));
}

function show({ form, errors: failures, warnings: plain = [] }) {
  $("groups").inert = !form;
  showList("form-warnings", plain);
  if (form) {
    showMembers($("groups"), form);
    listFaults(faultsIn(form));
    attendToAwaited();
    for (const listener of listeners) listener(form);
    return;
  }
  listFaults(failures.map((text) => ({ labels: [], text })));
  // The text is the only place where an error of syntax can be fixed.
  if (!$("groups").children.length) panes.choose("text");
}

// One request runs at a time.
async function refresh() {
  isWanted = true;
  if (isAsking) return;
  isAsking = true;
  while (isWanted) {
    await settled();
    isWanted = false;
    const asked = version;
    const answer = await askAbout("form", { errors: errors(), warnings: warnings() });
    if (asked === version) show(answer);
  }
  isAsking = false;
}

// The form follows only a few times a second, so that it does not slow the drawing.
function followDrag() {
  if (isFollowing) return;
  isFollowing = true;
  afterPause(() => {
    isFollowing = false;
    refresh();
  });
}

onErrors(refresh);
$("source").addEventListener("handed-in", refresh);
onChange((cause) => {
  if (cause === "open") $("groups").replaceChildren();
  if (cause === "drag") return followDrag();
  version += 1;
  return refresh();
});
