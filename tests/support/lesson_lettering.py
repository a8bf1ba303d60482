"""Measures the lettering of every step of a lesson page, as the browser lays it out."""

from typing import Any

PROJECTOR = {"width": 1366, "height": 768}

_WALK = """() => {
  const byId = (id) => document.getElementById(id);
  const size = (text) =>
    parseFloat(getComputedStyle(text).fontSize) * Math.abs(text.getScreenCTM().a);
  const isShown = (text) => text.checkVisibility({ visibilityProperty: true });
  // A browser's box of a line has room above and below the letters.
  const inkOf = (text) => {
    const { left, right, top, bottom } = text.getBoundingClientRect();
    return { left, right, top: top + 0.2 * size(text), bottom: bottom - 0.2 * size(text) };
  };
  const meet = (a, b) =>
    a.left + 1.5 < b.right && b.left + 1.5 < a.right && a.top < b.bottom && b.top < a.bottom;
  const steps = [];
  for (let last = false; !last; byId("next").click()) {
    last = byId("next").getAttribute("aria-disabled") === "true";
    if (!byId("screen").hidden) continue;
    const stage = byId("stage").getBoundingClientRect();
    const isInside = ({ left, right, top, bottom }) =>
      left >= stage.left && right <= stage.right && top >= stage.top && bottom <= stage.bottom;
    const all = (selector) => [...byId("stage").querySelectorAll(selector)];
    const isResults = byId("slider").value === byId("slider").max;
    const own = isResults
      ? all('[data-kind="results"] text').filter((text) => isInside(inkOf(text)))
      : all('text[data-state="now"]');
    const boxes = isResults ? [] : all("text").filter(isShown).map((text) => [text, inkOf(text)]);
    const shown = own.filter(isShown);
    steps.push({
      address: location.hash,
      sizes: shown.map(size),
      caption: parseFloat(getComputedStyle(byId("told").querySelector("p")).fontSize),
      hidden: own.filter((text) => !isShown(text)).map((text) => text.textContent),
      outside: shown.filter((text) => !isInside(inkOf(text))).map((text) => text.textContent),
      touching: boxes.flatMap(([text, box], i) =>
        boxes
          .filter(([, other], k) => k < i && meet(box, other))
          .map(([other]) => `${text.textContent} | ${other.textContent}`),
      ),
    });
  }
  return steps;
}"""


def measured(page: Any, address: str) -> list[dict[str, Any]]:
    """For each step: the font `sizes` in pixels, and its texts that are not to be read."""
    page.set_viewport_size(PROJECTOR)
    page.emulate_media(reduced_motion="reduce")
    page.goto(address)
    return page.evaluate(_WALK)
