// The page's parts, each of which sets itself up. Then the first file is opened.

import "./page/screens.js";
import "./start/gallery.js";
import "./start/drop.js";
import "./bench/editor.js";
import "./bench/panes.js";
import "./bench/stage.js";
import "./bench/drawing.js";
import "./bench/saving.js";
import "./bench/downloads.js";
import "./bench/watch.js";
import "./form/form.js";
import "./survey/survey.js";
import "./trace/tracer.js";
import { tellErrors } from "./page/dialog.js";
import { keep, recall } from "./page/draft.js";
import { file, openFile } from "./page/file.js";
import { showScreen } from "./page/screens.js";
import { ask, opening } from "./page/server.js";

// A draft wins over the disk only if it holds something that the disk does not.
async function firstFile() {
  const draft = recall("file");
  if (!draft?.name) return opening;
  if (draft.digest === null || draft.text !== draft.saved) return draft;
  const found = await ask("open", { name: draft.name });
  return found.errors ? { ...draft, digest: null } : found;
}

const first = await firstFile();
if (first.text !== undefined) {
  // The drawing is fitted to its room, which must be on the screen by then.
  document.getElementById("work").hidden = false;
  openFile(first);
}
showScreen();
keep("file", () => file);
if (first.errors) tellErrors("The file cannot be opened", first.errors);
