// Saving the file in the working folder. Only the user's own act does that.

import { askUser, paragraph, tellErrors } from "../page/dialog.js";
import { $, element } from "../page/dom.js";
import { file, hasChanges, markSaved, onChange, settled } from "../page/file.js";
import { isAtStart } from "../page/screens.js";
import { ask, opening } from "../page/server.js";

async function saveAs(suggested, reason) {
  const input = element("input", { id: "new-name", value: suggested, required: true });
  const content = [
    reason && paragraph(`${reason} It stays as it is. Save yours under another name.`),
    element("label", "named", "File name", input),
    element("p", "aside", `In the folder ${opening.folder}`),
  ];
  if (!(await askUser("Save the file", content.filter(Boolean), ["Save"]))) return;
  const name = input.value.trim();
  const suffix = file.name.toLowerCase().endsWith(".json") ? ".json" : ".toml";
  await write(/\.(toml|json)$/i.test(name) ? name : name + suffix);
}

async function write(name) {
  await settled();
  const { text } = file;
  const answer = await ask("save", { name, text, digest: name === file.name ? file.digest : null });
  if (answer.errors) await tellErrors("The file was not saved", answer.errors);
  else if (answer.conflict) await saveAs(answer.free, answer.conflict);
  else markSaved(text, answer);
}

function save() {
  // A field of the form hands in what was typed when it loses the focus.
  $("keep").focus();
  return file.digest === null ? saveAs(file.name) : write(file.name);
}

$("keep").onclick = save;
$("keep-as").onclick = () => saveAs(file.name);
addEventListener("keydown", (event) => {
  if (event.key !== "s" || !(event.ctrlKey || event.metaKey) || isAtStart()) return;
  event.preventDefault();
  if (!$("dialog").open) save();
});
addEventListener("beforeunload", (event) => {
  if (hasChanges()) event.preventDefault();
});
onChange(() => {
  const isSaved = file.digest !== null && !hasChanges();
  $("name").textContent = file.name;
  $("saved").textContent = isSaved ? "saved" : "not saved";
  $("saved").className = isSaved ? "" : "unsaved";
});
