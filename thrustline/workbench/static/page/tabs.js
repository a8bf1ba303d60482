// A row of tabs, of which one panel shows at a time. The arrow keys move along it.

import { button } from "./dom.js";

const STEPS = { ArrowLeft: -1, ArrowRight: 1 };

export class Tabs {
  #row;
  #tabs = new Map();
  chosen = null;

  constructor(row) {
    this.#row = row;
    row.onkeydown = (event) => {
      if (!STEPS[event.key]) return;
      const names = this.#offered();
      this.choose(names.at((names.indexOf(this.chosen) + STEPS[event.key]) % names.length));
      this.#tabs.get(this.chosen).tab.focus();
    };
  }

  // `shown` is called with true or false when the panel comes or goes.
  add(name, label, panel, shown = () => {}) {
    const tab = button(label, () => this.choose(name), { role: "tab", id: `tab-${name}` });
    tab.setAttribute("aria-controls", panel.id);
    panel.role = "tabpanel";
    panel.setAttribute("aria-labelledby", tab.id);
    this.#row.append(tab);
    this.#tabs.set(name, { tab, panel, shown });
    this.choose(this.chosen ?? name);
  }

  offer(name, isOffered) {
    this.#tabs.get(name).tab.hidden = !isOffered;
    if (!isOffered && this.chosen === name) this.choose(this.#offered()[0]);
  }

  choose(name) {
    const before = this.chosen;
    this.chosen = name;
    for (const [each, { tab, panel }] of this.#tabs) {
      tab.ariaSelected = each === name;
      tab.tabIndex = each === name ? 0 : -1;
      panel.classList.toggle("away", each !== name);
    }
    if (before === name) return;
    this.#tabs.get(before)?.shown(false);
    this.#tabs.get(name).tab.hidden = false;
    this.#tabs.get(name).shown(true);
  }

  #offered() {
    return [...this.#tabs].filter(([, { tab }]) => !tab.hidden).map(([name]) => name);
  }
}
