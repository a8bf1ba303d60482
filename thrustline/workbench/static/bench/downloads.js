// The report, chosen sheets and the file's text, as downloads.

import { askUser, tellErrors } from "../page/dialog.js";
import { $, button, element } from "../page/dom.js";
import { askAbout, file, settled } from "../page/file.js";

const FORMATS = { "One PDF": "pdf", "SVG in a zip": "zip" };
const stem = () => file.name.replace(/\.[^.]*$/, "");

function offer(name, blob) {
  const link = element("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

// Resolves with the answer, or with null once its errors have been shown.
async function askWith(pressed, path, request) {
  if (pressed.ariaBusy === "true") return null;
  pressed.ariaBusy = true;
  await settled();
  const answer = await askAbout(path, request);
  pressed.ariaBusy = false;
  if (!answer.errors) return answer;
  await tellErrors("There is nothing to download", answer.errors);
  return null;
}

async function downloadReport() {
  const report = await askWith($("report"), "sheets", { format: "report" });
  if (report) offer(`${stem()}-report.pdf`, report);
}

function sheetChooser(sheets) {
  const boxes = sheets.map(({ name, chosen }) =>
    element("input", { type: "checkbox", value: name, checked: chosen }),
  );
  const check = () => {
    const hasAny = boxes.some((box) => box.checked);
    boxes[0].setCustomValidity(hasAny ? "" : "Choose at least one sheet.");
  };
  const pick = (set) => () => {
    for (const [i, box] of boxes.entries()) {
      box.checked = set === "all" || sheets[i].sets.includes(set);
    }
    check();
  };
  const sets = ["all", ...new Set(sheets.flatMap((sheet) => sheet.sets)), "none"];
  const list = element("div", { className: "ticks", onchange: check });
  list.append(...boxes.map((box) => element("label", "", box, box.value)));
  const picks = element("div", "picks", ...sets.map((set) => button(set, pick(set))));
  const chosen = () => boxes.filter((box) => box.checked).map((box) => box.value);
  return { content: [picks, list], chosen };
}

async function downloadSheets() {
  const offered = await askWith($("sheets"), "sheet-names");
  if (!offered) return;
  const { content, chosen } = sheetChooser(offered.sheets);
  const format = FORMATS[await askUser("Download sheets", content, Object.keys(FORMATS))];
  const made = format && (await askWith($("sheets"), "sheets", { format, sheets: chosen() }));
  if (made) offer(`${stem()}-sheets.${format}`, made);
}

$("report").onclick = downloadReport;
$("sheets").onclick = downloadSheets;
$("save").onclick = () => {
  offer(file.name, new Blob([file.text], { type: "application/octet-stream" }));
};
