// The tracing as the page shows it, with undo. A click shows at once, and the text follows.

import { onForm } from "../form/form.js";
import { whileBusy } from "../page/busy.js";
import { keep, recall } from "../page/draft.js";
import { edit, file, onChange, setText, tables } from "../page/file.js";
import { applied } from "./changes.js";

const KEPT_CHARACTERS = 4e5;

// `open` holds the points of a joint or block that is not finished. `tool` is the one that was
// picked in the `step`, and `selected` the handle that Delete removes.
const FRESH = { step: null, tool: null, span: 0, open: [], selected: null };
export const state = { ...FRESH, data: null, form: null };

let history = { past: [], now: null, future: [] };
let draft = recall("tracing");
let queue = Promise.resolve();
let waiting = 0;
let lastCause = null;
const listeners = [];

export const onState = (listener) => listeners.push(listener);

export function setState(changed) {
  Object.assign(state, changed);
  for (const listener of listeners) listener();
}

export const isSettled = () => !waiting;
export const canUndo = () => history.past.length > 0 || waiting > 0;
export const canRedo = () => history.future.length > 0;

function remember(open, replacesLast = false) {
  const now = { text: file.text, open };
  if (JSON.stringify(now) === JSON.stringify(history.now)) return;
  history = { past: replacesLast ? history.past : [...history.past, history.now], now, future: [] };
}

async function followText() {
  const data = await tables();
  if (!waiting) setState({ data });
}

function inTurn(job) {
  waiting += 1;
  queue = queue
    .then(job)
    .catch(reportError)
    .then(() => {
      waiting -= 1;
      return waiting ? null : followText();
    });
  whileBusy(() => queue);
}

// Make some changes to the file, as one step of undo.
export function commit(changes, open = []) {
  inTurn(async () => {
    if (changes.length) await edit(changes);
    remember(open);
  });
  setState({ data: applied(state.data, changes), open, selected: null });
}

function travel(from, to) {
  inTurn(() => {
    if (!history[from].length) return;
    history[to].push(history.now);
    history.now = history[from].pop();
    Object.assign(state, { open: history.now.open, selected: null });
    if (history.now.text !== file.text) setText(history.now.text, "typing");
  });
}

export const undo = () => travel("past", "future");
export const redo = () => travel("future", "past");

onChange((cause) => {
  if (cause === "open") {
    const resumed = draft?.history.now?.text === file.text ? draft : null;
    draft = null;
    history = resumed?.history ?? { past: [], now: { text: file.text, open: [] }, future: [] };
    setState({ ...FRESH, ...resumed?.place, open: history.now.open, data: null });
  } else if (!waiting) {
    remember(state.open, cause === lastCause && cause !== "edit");
  }
  lastCause = waiting ? null : cause;
  if (!waiting && cause !== "drag") followText();
});

onForm((form) => setState({ form }));

keep("tracing", () => {
  const { step, tool, span, data } = state;
  if (!data?.picture) return null;
  const count = Math.floor(KEPT_CHARACTERS / (file.text.length + 1));
  const past = history.past.slice(Math.max(history.past.length - count, 0));
  return { place: { step, tool, span }, history: { past, now: history.now, future: [] } };
});
