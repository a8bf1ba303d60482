// The figure's words and numbers. A text is a list of runs, and reaches the page only as text.

export class Wording {
  constructor({ words, units, language }) {
    this.words = words;
    this.units = units;
    const format = (minimumSignificantDigits) =>
      new Intl.NumberFormat(language, {
        minimumSignificantDigits,
        maximumSignificantDigits: 4,
        useGrouping: false,
        roundingMode: "halfEven",
      });
    this.formats = { full: format(4), short: format(1) };
  }

  // Four significant figures and a unit, as on the sheets. A missing value is a dash.
  amount(value, unit, format = "full") {
    if (!Number.isFinite(value)) return "–";
    // Rounding error must not tip a last figure to and fro as the pole moves.
    const steady = Number(value.toPrecision(10));
    const figures = steady ? this.formats[format].format(steady).replace("-", "−") : "0";
    return unit === "angle" ? `${figures}°` : `${figures}\u00a0${this.units[unit]}`;
  }

  say(key, values = {}) {
    const filled = (text) => text.replace(/\{(\w+)\}/g, (field, name) => values[name] ?? field);
    return this.words[key].map((run) => ({ ...run, text: filled(run.text) }));
  }

  plain(key, values) {
    return textOf(this.say(key, values));
  }

  // Rising whole numbers, as in "3 to 7, 12".
  ranges(numbers) {
    const firsts = numbers.filter((number, i) => numbers[i - 1] !== number - 1);
    const lasts = numbers.filter((number, i) => numbers[i + 1] !== number + 1);
    const named = (first, i) =>
      first === lasts[i] ? first : this.plain("range", { first, last: lasts[i] });
    return firsts.map(named).join(", ");
  }
}

export const textOf = (runs) => runs.map((run) => run.text).join("");
export const equation = (runs, value) => [...runs, { text: ` = ${value}` }];

// An element that holds runs of text.
export function written(tag, runs) {
  const element = document.createElement(tag);
  for (const { text, italic, subscript } of runs) {
    const span = document.createElement(subscript ? "sub" : "span");
    span.textContent = text;
    span.classList.toggle("drag-italic", Boolean(italic));
    element.append(span);
  }
  return element;
}
