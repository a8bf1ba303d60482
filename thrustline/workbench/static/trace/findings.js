// The server's view of the tracing: the picture's size, the grid and the line of thrust, in pixels.

import { $ } from "../page/dom.js";
import { askAbout, file } from "../page/file.js";

export const findings = { found: {} };

const listeners = [];
let wanted = null;
let asked = null;
let isAsking = false;

export const onFound = (listener) => listeners.push(listener);

export function forgetFindings() {
  findings.found = {};
  asked = null;
}

// Asks about the text with the `changes` of a drag. Of the requests that wait, the newest counts.
export async function refresh(changes = []) {
  wanted = changes;
  if (isAsking) return;
  isAsking = true;
  while (wanted) {
    const request = { changes: wanted, case: $("case").value || null };
    const question = JSON.stringify([request, file.text]);
    wanted = null;
    if (question === asked) continue;
    asked = question;
    findings.found = await askAbout("trace", request);
    for (const listener of listeners) listener();
  }
  isAsking = false;
}
