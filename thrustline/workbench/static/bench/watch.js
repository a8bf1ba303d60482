// A survey may be changed in another program while the page waits behind it.

import { askAbout, file, reread } from "../page/file.js";

let left = null; // the state of the named files when the user left the page

async function stamps() {
  return JSON.stringify(await askAbout("stamps"));
}

addEventListener("blur", () => {
  left = file.name === null ? null : stamps();
});
addEventListener("focus", async () => {
  const before = left;
  left = null;
  if (before && (await before) !== (await stamps())) reread();
});
