// Making elements. Words from a user's file only ever become text nodes.

export const $ = (id) => document.getElementById(id);

// `properties` is a class name, or an object of the element's properties.
export function element(tag, properties, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, typeof properties === "string" ? { className: properties } : properties);
  made.append(...children.filter(Boolean));
  return made;
}

export const button = (label, onclick, properties = {}) =>
  element("button", { type: "button", onclick, ...properties }, label);

// Each item is a string, or has a text and a tone.
export function showList(id, items) {
  $(id).replaceChildren(...items.map((item) => element("li", item.tone, item.text ?? item)));
}

// For the drawings that the server makes, and never for a user's SVG.
export const drawingFrom = (svg) =>
  new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
