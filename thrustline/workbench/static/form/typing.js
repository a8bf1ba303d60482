// Handing in what a field holds.

import { tellErrors } from "../page/dialog.js";
import { keep, recall } from "../page/draft.js";
import { file, onChange, rewrite } from "../page/file.js";
import { idOf } from "./members.js";

const unsent = new Map(); // what has been typed but is not in the text yet, by field
let run = {}; // the latest entries in one field, with the text before them and after
let recalled = recall("typed") ?? [];

export const isUnsent = (address) => unsent.has(idOf(address));

export const noteTyping = (entry) => unsent.set(idOf(entry.address), entry);

export async function handIn(entry, setsOthers = false) {
  const id = idOf(entry.address);
  noteTyping(entry);
  // The arrow keys pass through other choices on the way, and must not lose values there.
  // Nor must a field lose its comment and its place by being empty for a moment.
  const from = () => {
    const goesOn = run.id === id && run.after === file.text && (setsOthers || run.wasEmptied);
    if (!goesOn) run = { id, before: file.text };
    return { ...entry, text: run.before };
  };
  const answer = await rewrite("form/typed", from);
  Object.assign(run, { after: answer.text, wasEmptied: !entry.typed.trim() });
  if (unsent.get(id) === entry) unsent.delete(id);
  if (answer.errors) tellErrors("The file could not be changed", answer.errors);
}

keep("typed", () => [...unsent.values()]);
onChange((cause) => {
  if (cause !== "open") return;
  unsent.clear();
  for (const entry of recalled) handIn(entry);
  recalled = [];
});
