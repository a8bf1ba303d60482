// The open file. Its text is the only truth: the form, the editor and the handles all follow it.

import { ask } from "./server.js";

// `saved` is the text as it was opened or last saved. `digest` is null until it is on the disk.
export const file = { name: null, text: "", saved: "", digest: null, warnings: [] };

const listeners = [];
let rewriting = Promise.resolve();
let parsed = { text: null };

// The listener is given the cause: "open", "typing", "drag", "edit", "restore", "save" or
// "reread".
export const onChange = (listener) => listeners.push(listener);

function announce(cause) {
  for (const listener of listeners) listener(cause);
}

export function setText(text, cause) {
  file.text = text;
  announce(cause);
}

export function openFile({ name, text, saved = text, digest = null, warnings = [] }) {
  Object.assign(file, { name, text, saved, digest, warnings });
  announce("open");
}

export function markSaved(text, { name, digest }) {
  Object.assign(file, { name, saved: text, digest, warnings: [] });
  announce("save");
}

// A file that the text names has changed, so nothing that was found from this text still holds.
export function reread() {
  announce("reread");
  announce("edit");
}

export const hasChanges = () => file.text !== file.saved;

// Asks the server about the text as it stands.
export const askAbout = (path, request = {}) =>
  ask(path, { text: file.text, name: file.name, ...request });

// Has the server rewrite the text. Such requests take turns, so that none undoes another.
export function rewrite(path, request) {
  rewriting = rewriting.then(async () => {
    let answer;
    let before;
    do {
      before = file.text;
      answer = await askAbout(path, request instanceof Function ? request() : request);
    } while (before !== file.text);
    if (answer.errors) return answer;
    parsed = answer;
    if (answer.text !== before) setText(answer.text, "edit");
    return answer;
  });
  return rewriting;
}

// Each change is { address: ["load", 0, "x"], value }. A value of null removes what is there.
export const edit = (changes) => rewrite("edit", { changes });

// Resolves when the changes that were asked for so far are in the text.
export const settled = () => rewriting;

// The tables of the text as plain values, or null while its syntax is wrong.
export async function tables() {
  while (parsed.text !== file.text) {
    const { text } = file;
    const answer = await askAbout("edit", { changes: [] });
    parsed = { text, data: answer.data ?? null };
  }
  return parsed.data;
}
