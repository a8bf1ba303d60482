// The file's errors and warnings, which the drawing and the verdict each find some of.

import { showList } from "../page/dom.js";
import { file } from "../page/file.js";

const found = new Map();
const listeners = [];
const all = (kind) => [...new Set([file, ...found.values()].flatMap((each) => each[kind] ?? []))];

export const errors = () => all("errors");

export const warnings = () => all("warnings");

// The listener is called when either of them changes.
export const onErrors = (listener) => listeners.push(listener);

// `answer` may have `errors` and `warnings`. They replace those that `finder` gave before.
export function report(finder, answer) {
  const before = JSON.stringify([errors(), warnings()]);
  found.set(finder, answer);
  showList("errors", errors());
  showList("warnings", warnings());
  if (JSON.stringify([errors(), warnings()]) === before) return;
  for (const listener of listeners) listener();
}
