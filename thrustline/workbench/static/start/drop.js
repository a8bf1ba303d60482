// Files that are dropped on the page or chosen. Each is copied into the working folder, and then
// handed to the module that takes its role.

import { tellErrors } from "../page/dialog.js";
import { $ } from "../page/dom.js";
import { upload } from "../page/server.js";
import { openSaved } from "./opening.js";

// An input file comes first, since the files that are dropped with it are those that it names.
const takers = new Map([["input", (name) => openSaved(name)]]);

// `take` is given the name of the first file of that role, and then what `copyIn` says of all.
export const onDropped = (role, take) => takers.set(role, take);

// Resolves with the `name`, `role` and `original` name of each file, or with [] after an error.
export async function copyIn(files) {
  document.body.classList.add("copying");
  const inputs = [...files].filter(({ name }) => /\.(toml|json)$/i.test(name));
  const others = [...files].filter((each) => !inputs.includes(each));
  const stored = await Promise.all(others.map((each) => upload(each)));
  if (stored.every((each) => !each.errors))
    stored.push(...(await Promise.all(inputs.map((each) => upload(each, stored)))));
  document.body.classList.remove("copying");
  const errors = stored.flatMap((answer) => answer.errors ?? []);
  if (!errors.length) return stored;
  await tellErrors("The file cannot be used", errors);
  return [];
}

async function receive(files) {
  const stored = await copyIn(files);
  for (const [role, take] of takers) {
    const own = stored.filter((each) => each.role === role);
    if (own.length) return await take(own[0].name, own);
  }
}

const holdsFiles = (event) => event.dataTransfer.types.includes("Files");

addEventListener("dragover", (event) => {
  if (!holdsFiles(event)) return;
  event.preventDefault();
  document.body.classList.add("dropping");
});
addEventListener("dragleave", (event) => {
  if (!event.relatedTarget) document.body.classList.remove("dropping");
});
addEventListener("drop", (event) => {
  if (!holdsFiles(event)) return;
  event.preventDefault();
  document.body.classList.remove("dropping");
  receive(event.dataTransfer.files);
});
$("choose").onclick = () => $("chosen").click();
$("chosen").onchange = async () => {
  await receive($("chosen").files);
  $("chosen").value = "";
};
