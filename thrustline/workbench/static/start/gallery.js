// The start page's examples, and the files of the working folder.

import { $, button, drawingFrom, element } from "../page/dom.js";
import { file } from "../page/file.js";
import { isAtStart, onStartPage } from "../page/screens.js";
import { ask, get, opening } from "../page/server.js";
import { openExample, openSaved } from "./opening.js";

const inSight = new Set();
let isDrawing = false;

// One at a time and only those in sight, so that a click never waits for the thumbnails.
async function drawThumbnails() {
  if (isDrawing) return;
  isDrawing = true;
  for (const frame of inSight) {
    if (!isAtStart()) break;
    const { svg } = await ask("thumbnail", { name: frame.dataset.example });
    if (svg) frame.replaceChildren(drawingFrom(svg));
    watcher.unobserve(frame);
    inSight.delete(frame);
  }
  isDrawing = false;
}

const watcher = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) {
      if (isIntersecting) inSight.add(target);
      else inSight.delete(target);
    }
    drawThumbnails();
  },
  { rootMargin: "300px" },
);

function card({ name, title }) {
  const frame = element("span", { className: "thumbnail", ariaHidden: true });
  frame.dataset.example = name;
  watcher.observe(frame);
  const made = button(frame, () => openExample(name), { className: "card" });
  made.append(element("span", "caption", title));
  return element("li", "", made);
}

const shelf = ({ heading, examples }) =>
  element("section", "", element("h3", "", heading), element("ul", "", ...examples.map(card)));

function savedFile({ name, title }) {
  const made = button(element("b", "", name), () => openSaved(name));
  made.append(element("span", "", title));
  return element("li", "", made);
}

onStartPage(async () => {
  $("folder").textContent = opening.folder;
  $("resume").hidden = file.name === null;
  $("resume").textContent = `Back to ${file.name}`;
  const { shelves = [], files = [] } = await get("start");
  if (!$("shelves").children.length) $("shelves").append(...shelves.map(shelf));
  $("files").replaceChildren(...files.map(savedFile));
  $("own").hidden = !files.length;
});
