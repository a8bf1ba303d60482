// Opening another file in place of the one that is open.

import { askUser, paragraph, tellErrors } from "../page/dialog.js";
import { file, hasChanges, openFile } from "../page/file.js";
import { ask } from "../page/server.js";

async function mayReplace() {
  if (!hasChanges()) return true;
  const warning = paragraph(`Your changes to ${file.name} have not been saved.`);
  return Boolean(await askUser("Open another file?", [warning], ["Discard the changes"]));
}

// Resolves with whether it was opened. `prepare` may change the server's answer first.
async function openFrom(path, name, prepare = (answer) => answer) {
  if (!(await mayReplace())) return false;
  const found = await ask(path, { name });
  const answer = found.errors ? found : await prepare(found);
  if (answer.errors) await tellErrors("The file cannot be opened", answer.errors);
  else openFile(answer);
  return !answer.errors;
}

export const openExample = (name) => openFrom("example", name);

export const openSaved = (name) => openFrom("open", name);

// A new masonry arch that is named after the file `source`. The `changes` fill its empty [arch].
export function startArch(source, changes) {
  const stem = source.replace(/\.[^.]*$/, "");
  return openFrom("starter", stem, async (starter) => {
    const all = [{ address: ["title"], value: stem }, ...changes];
    const { text, errors } = await ask("edit", { ...starter, changes: all });
    return { name: starter.name, text, errors };
  });
}
