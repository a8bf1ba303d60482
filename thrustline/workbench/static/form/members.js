// Keeping the elements of a list in step with its items, so that the focus and the folds stay.

export const idOf = (address) => address.join(".");

// `make` gives an element with a method `show`, which is then called with each new state.
export function keepInStep(parent, items, keyOf, make) {
  const old = new Map([...parent.children].map((child) => [child.key, child]));
  const wanted = items.map((item) => {
    const key = keyOf(item);
    return old.get(key) ?? Object.assign(make(item), { key });
  });
  const kept = new Set(wanted);
  for (const child of old.values()) if (!kept.has(child)) child.remove();
  // An element that is moved loses the focus, so the others are moved round that one.
  const pivot = wanted.findIndex((child) => child.contains(document.activeElement));
  for (let i = pivot - 1; i >= 0; i -= 1) {
    if (wanted[i + 1].previousSibling !== wanted[i]) wanted[i + 1].before(wanted[i]);
  }
  for (let i = pivot + 1; i < wanted.length; i += 1) {
    const place = i ? wanted[i - 1].nextSibling : parent.firstChild;
    if (place !== wanted[i]) parent.insertBefore(wanted[i], place);
  }
  for (const [i, child] of wanted.entries()) child.show(items[i]);
}
