// The file's errors and warnings, which the drawing and the verdict each find some of.

import { showList } from "../page/dom.js";
import { file } from "../page/file.js";

const found = new Map();
const listeners = [];
const all = (kind) => [...new Set([...found.values()].flatMap((each) => each[kind] ?? []))];

export const errors = () => all("errors");

export const onErrors = (listener) => listeners.push(listener);

// `answer` may have `errors` and `warnings`. They replace those that `finder` gave before.
export function report(finder, answer) {
  const before = String(errors());
  found.set(finder, answer);
  showList("errors", errors());
  showList("warnings", [...new Set([...file.warnings, ...all("warnings")])]);
  if (String(errors()) !== before) for (const listener of listeners) listener();
}
