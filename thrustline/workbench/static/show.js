// Putting a drawing and its numbers on the page.

import { $, drawingFrom, element, showList } from "./page/dom.js";

export function showNotice(text) {
  $("notice").textContent = text;
  $("notice").hidden = !text;
}

export function showTitle(title) {
  document.title = title;
  $("title").textContent = title;
}

function readout({ symbol, value, unit, was }, wasLabel) {
  const [letter, index] = symbol.split("_");
  const name = element("var", "", letter, index && element("sub", "", index));
  const made = element("div", "", element("dt", "", name, ` ${unit}`));
  made.append(element("dd", "value", value));
  if (was !== null) made.append(element("dd", "was", `${wasLabel} ${was}`));
  made.dataset.symbol = symbol;
  return made;
}

export const hasTrial = (state) => state.pole !== null || state.start !== null;

export function showDrawing({ state, svg, title, cases = [], figures = [], notes = [], ...words }) {
  $("picture").replaceChildren(...(svg ? [drawingFrom(svg)] : []));
  showTitle(title);
  const option = ([name, caption]) => new Option(caption, name, false, name === state.case);
  $("case").replaceChildren(...cases.map(option));
  $("chooser").hidden = !cases.length;
  $("chooser").firstElementChild.textContent = words.chooser;
  $("about").textContent = words.about;
  $("plate").classList.toggle("trial", hasTrial(state));
  $("back").hidden = !hasTrial(state);
  $("figures").replaceChildren(...figures.map((each) => readout(each, words.left)));
  $("this-line").hidden = !figures.length;
  showList("notes", notes);
  $("line-results").hidden = !figures.length && !notes.length;
}
