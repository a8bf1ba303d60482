// Putting answers on the page. Words from the arch file only ever become text nodes.

export const $ = (id) => document.getElementById(id);

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

// Each item is a string, or has a text and a tone.
export function showList(id, items) {
  $(id).replaceChildren(...items.map((item) => element("li", item.tone, item.text ?? item)));
}

export function showNotice(text) {
  $("notice").textContent = text;
  $("notice").hidden = !text;
}

export function showLineNumbers() {
  const lines = $("text").value.split("\n");
  $("gutter").textContent = lines.map((_, i) => i + 1).join("\n");
  $("gutter").scrollTop = $("text").scrollTop;
}

function readout({ symbol, value, unit, was }, wasLabel) {
  const [letter, index] = symbol.split("_");
  const name = element("var", "", letter, index ? element("sub", "", index) : "");
  const made = element("div", "", element("dt", "", name, ` ${unit}`));
  made.append(element("dd", "value", value));
  if (was !== null) made.append(element("dd", "was", `${wasLabel} ${was}`));
  made.dataset.symbol = symbol;
  return made;
}

export const hasTrial = (state) => state.pole !== null || state.start !== null;

export function showDrawing(answer) {
  const { state } = answer;
  const svg = new DOMParser().parseFromString(answer.svg, "image/svg+xml");
  $("picture").replaceChildren(svg.documentElement);
  document.title = answer.title;
  $("title").textContent = answer.title;
  const option = ([name, caption]) => new Option(caption, name, false, name === state.case);
  $("case").replaceChildren(...answer.cases.map(option));
  $("chooser").hidden = !answer.cases.length;
  $("about").textContent = answer.about;
  $("plate").classList.toggle("trial", hasTrial(state));
  $("back").hidden = !hasTrial(state);
  $("figures").replaceChildren(...answer.figures.map((each) => readout(each, answer.left)));
  showList("notes", answer.notes);
}

export function showVerdict(answer) {
  const failure = (error) => ({ text: `No verdict. ${error}`, tone: "bad" });
  showList("findings", answer.findings ?? answer.errors.map(failure));
  showList("checks", answer.checks ?? []);
  showList("remarks", answer.remarks ?? []);
}

export function offerDownload(name, blob) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
