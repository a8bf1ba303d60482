// The figure's words and numbers. A text is a list of runs, and reaches the page only as text.

const exponentOf = (value) => Number(value.toExponential(3).split("e")[1]);
const raised = (exponent) => String(exponent).replace(/./g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit] ?? "⁻");

export class Wording {
  constructor({ words, units, language, size }) {
    Object.assign(this, { words, units, size });
    const format = (digits) =>
      new Intl.NumberFormat(language, { ...digits, useGrouping: false, roundingMode: "halfEven" });
    this.formats = {
      full: format({ minimumSignificantDigits: 4, maximumSignificantDigits: 4 }),
      short: format({ maximumSignificantDigits: 4 }),
      // On a national grid, four figures would not tell one end of a structure from the other.
      place: format({ maximumFractionDigits: Math.max(3 - exponentOf(size / 2), 0) }),
    };
  }

  // A number and its unit, by default to four figures as on the sheets. A missing value is a dash.
  amount(value, unit, format = "full") {
    if (!Number.isFinite(value)) return "–";
    const isNoise = unit === "length" && Math.abs(value) < 1e-9 * this.size;
    // Rounding error must not tip a last figure to and fro as the pole moves.
    const steady = isNoise ? 0 : Number(value.toPrecision(11));
    const exponent = exponentOf(steady);
    const power = format !== "place" && (exponent < -3 || exponent > 5) ? exponent : 0;
    const digits = steady ? this.formats[format].format(steady / 10 ** power) : "0";
    const figures = digits.replace("-", "−") + (power ? `·10${raised(power)}` : "");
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
