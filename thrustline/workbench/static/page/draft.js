// What outlasts a reload of the page. It is kept for this tab, folder and command's file alone.

import { opening } from "./server.js";

const key = (part) => JSON.stringify([opening.folder, opening.name, part]);

export const recall = (part) => JSON.parse(sessionStorage.getItem(key(part)));

// `state` is called whenever the page may be about to go.
export function keep(part, state) {
  const store = () => {
    try {
      sessionStorage.setItem(key(part), JSON.stringify(state() ?? null));
    } catch {
      // The storage is full. An older draft would be worse than none.
      sessionStorage.removeItem(key(part));
    }
  };
  addEventListener("pagehide", store);
  document.addEventListener("visibilitychange", store);
}
