// The verdict on the whole file. It may take seconds, so it has a request of its own and never
// delays a redraw.

import { $, element, showList } from "../page/dom.js";
import { askAbout, file, onChange } from "../page/file.js";
import { report } from "./faults.js";

let judged = { text: null }; // the answer on the page, with the text that it belongs to
let isAwaited = false;
let readings = 0; // counts the changes in the files that the text names
let drawing = { state: "pending", text: null };

const WHY_STALE = {
  faulty: "out of date",
  dragging: "pending until you let go",
  pending: "pending",
  drawn: "pending",
};

function table([headings, ...rows]) {
  const row = (tag, cells) => element("tr", "", ...cells.map((cell) => element(tag, "", cell)));
  return element("table", "", row("th", headings), ...rows.map((cells) => row("td", cells)));
}

function showAnswer(answer) {
  const failure = (error) => ({ text: `No verdict. ${error}`, tone: "bad" });
  showList("findings", answer.findings ?? answer.errors?.map(failure) ?? []);
  showList("checks", answer.checks ?? []);
  showList("remarks", answer.remarks ?? []);
  $("tables").replaceChildren(...(answer.tables ?? []).map(table));
  $("judged").textContent = answer.word === "" ? "Results" : "Verdict on all cases";
  $("verdict").classList.toggle("unchecked", answer.word === "");
}

function showState() {
  const isStale = judged.text !== file.text;
  $("verdict").classList.toggle("stale", isStale);
  const hasNone = judged.text === null && drawing.state === "faulty";
  const why = hasNone ? "none until the errors are fixed" : WHY_STALE[drawing.state];
  $("pending").textContent = isStale ? why : "";
  const isFaulty = isStale ? drawing.state === "faulty" : Boolean(judged.errors);
  const word = isStale ? "pending" : judged.word;
  $("badge").textContent = isFaulty ? "no verdict" : word;
  $("badge").className = isStale || isFaulty ? "" : (judged.findings[0]?.tone ?? "");
  report("verdict", isStale ? {} : judged);
}

async function update() {
  const { text } = file;
  if (isAwaited || drawing.state !== "drawn" || drawing.text !== text) return;
  if (text === judged.text) return;
  isAwaited = true;
  const reading = readings;
  const answer = await askAbout("verdict");
  isAwaited = false;
  if (text === file.text && reading === readings) {
    judged = { ...answer, text };
    showAnswer(answer);
  }
  showState();
  update();
}

// `state` is that of the drawing of `text`: one of the keys of WHY_STALE.
export function followDrawing(state, text) {
  drawing = { state, text };
  showState();
  update();
}

export function forgetVerdict() {
  judged = { text: null };
  showAnswer({});
}

onChange((cause) => {
  if (cause !== "reread") return;
  readings += 1;
  forgetVerdict();
  showState();
});
