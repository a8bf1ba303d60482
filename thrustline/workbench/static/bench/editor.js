// The file's text, with line numbers.

import { $ } from "../page/dom.js";
import { file, onChange, setText } from "../page/file.js";

const editor = $("text");

function showLineNumbers() {
  const lines = editor.value.split("\n");
  $("gutter").textContent = lines.map((_, i) => i + 1).join("\n");
  $("gutter").scrollTop = editor.scrollTop;
}

editor.oninput = () => setText(editor.value, "typing");
editor.onscroll = () => {
  $("gutter").scrollTop = editor.scrollTop;
};
onChange(() => {
  if (editor.value !== file.text) editor.value = file.text;
  showLineNumbers();
});
