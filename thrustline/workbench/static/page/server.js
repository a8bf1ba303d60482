// Requests to the workbench's server. None throws: a failure is an answer with `errors`.

import { whileBusy } from "./busy.js";

const NO_ANSWER =
  "The workbench does not answer. Download the file to keep your changes, and start it again.";

async function answerTo(path, options) {
  try {
    const response = await fetch(path, options);
    if (!response.ok) return { errors: [await response.text()] };
    const isJson = response.headers.get("Content-Type") === "application/json";
    return isJson ? await response.json() : await response.blob();
  } catch {
    return { errors: [NO_ANSWER] };
  }
}

const post = (path, type, body) =>
  whileBusy(() => answerTo(path, { method: "POST", headers: { "Content-Type": type }, body }));

export const get = (path) => whileBusy(() => answerTo(path));

// The working folder, the limit of a text, and the file that the command was given.
export const opening = await get("file");

export async function ask(path, request) {
  if (new Blob([request.text ?? request.state?.text ?? ""]).size > opening.limit) {
    return { errors: ["The text is too long for the workbench."] };
  }
  // The server cannot read half a surrogate pair.
  const body = JSON.stringify(request, (_, value) => value?.toWellFormed?.() ?? value);
  return await post(path, "application/json", body);
}

// Copies a file into the working folder. The answer has its `name` there, and its `role`.
// An input file is made to name the `copies` that were dropped with it.
export async function upload(file, copies = []) {
  const pairs = copies.flatMap(({ original, name }) => [
    ["original", original],
    ["copy", name],
  ]);
  const query = new URLSearchParams([["name", file.name], ...pairs]);
  const answer = await post(`upload?${query}`, "application/octet-stream", file);
  return { ...answer, original: file.name };
}
