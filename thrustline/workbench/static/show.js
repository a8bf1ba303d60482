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
  $("gutter").textContent = $("text").value.split("\n").map((_, i) => i + 1).join("\n");
  $("gutter").scrollTop = $("text").scrollTop;
}

function figure({ symbol, value, unit, was }, left) {
  const [letter, index] = symbol.split("_");
  const name = element("var", "", letter, index ? element("sub", "", index) : "");
  const made = element("div", "", element("dt", "", name, ` ${unit}`), element("dd", "value", value));
  if (was !== null) made.append(element("dd", "was", `${left} ${was}`));
  made.dataset.symbol = symbol;
  return made;
}

export function showDrawing(answer) {
  const { state } = answer;
  const isTrial = state.pole !== null || state.start !== null;
  $("picture").replaceChildren(new DOMParser().parseFromString(answer.svg, "image/svg+xml").documentElement);
  document.title = $("title").textContent = answer.title;
  $("case").replaceChildren(...answer.cases.map(([name, caption]) => new Option(caption, name, false, name === state.case)));
  $("chooser").hidden = !answer.cases.length;
  $("about").textContent = answer.about;
  $("plate").classList.toggle("trial", isTrial);
  $("back").hidden = !isTrial;
  $("figures").replaceChildren(...answer.figures.map((each) => figure(each, answer.left)));
  showList("notes", answer.notes);
}

export function offer(name, blob) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
