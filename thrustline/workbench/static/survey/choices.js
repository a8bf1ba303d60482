// The layers or readings of a survey file, as cards to pick from.

import { button, element } from "../page/dom.js";
import { extent, preview } from "./preview.js";

const asList = (value) => (value === undefined ? [] : [value].flat());
const isSame = (one, other) => JSON.stringify(asList(one)) === JSON.stringify(asList(other));

function isChosen(choice, table, keys) {
  if ("layer" in choice.keys) return asList(table.layer).includes(choice.keys.layer);
  return keys.every((key) => isSame(choice.keys[key], table[key]));
}

// Several layers may be chosen together, such as one for each face. A table is read in one way.
function valuesFor(choice, table, keys) {
  if (!("layer" in choice.keys)) {
    return Object.fromEntries(keys.map((key) => [key, choice.keys[key] ?? null]));
  }
  const others = asList(table.layer).filter((layer) => layer !== choice.keys.layer);
  const layers = isChosen(choice, table, keys) ? others : [...others, choice.keys.layer];
  return { layer: layers.length > 1 ? layers : (layers[0] ?? null) };
}

// `table()` gives the table that names the file, and `set` is called with its new values. The
// result has a method `show`, which marks what is chosen.
export function choiceCards({ choices, keys }, table, set) {
  const cards = choices.map((choice) => {
    const frame = element("span", "thumbnail", preview(choice));
    const card = button(frame, () => set(valuesFor(choice, table(), keys)), { className: "card" });
    card.append(element("span", "caption", choice.label), element("span", "aside", extent(choice)));
    return card;
  });
  const made = element("div", "choices", ...cards);
  made.show = () => {
    for (const [i, card] of cards.entries()) card.ariaPressed = isChosen(choices[i], table(), keys);
  };
  return made;
}
