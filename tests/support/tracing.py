"""A person at the workbench, who traces the photograph of `tests.support.photograph`."""

import tomllib

import numpy as np

from tests.support.photograph import CAMERA, MARKS, SIZE


class Tracer:
    """Each click is off by up to `error` pixels of the picture, and then falls on a whole one of
    the screen.
    """

    def __init__(self, page, error=1.5, seed=0):
        self.page = page
        self.error = error
        self.rng = np.random.default_rng(seed)

    def drop(self, content, name="Mill bridge.jpg"):
        self.page.set_input_files("#chosen", {"name": name, "mimeType": "", "buffer": content})
        self.page.wait_for_selector("#photograph img[src]")
        self.page.locator("#photograph img").evaluate("(image) => image.decode()")

    def rest(self):
        self.page.wait_for_selector("#bench[aria-busy=false]", state="attached")

    def on_screen(self, points):
        """Where some points of the face are seen now."""
        box = self.page.locator("#photograph img").bounding_box()
        pixels = np.array(CAMERA.clicks(points, self.rng, self.error))
        return ((box["x"], box["y"]) + pixels * box["width"] / SIZE[0]).round().tolist()

    def click(self, points, **options):
        self.page.locator("#photograph").scroll_into_view_if_needed()
        for x, y in self.on_screen(points):
            self.page.mouse.click(x, y, **options)

    def press(self, label):
        self.page.get_by_role("button", name=label, exact=True).click()

    def type(self, label, text):
        self.page.locator("#tracing").get_by_label(label, exact=True).fill(text)
        self.page.keyboard.press("Tab")

    def square_up(self):
        self.click(MARKS[[2, 0, 3, 1]])
        self.type("Width of the rectangle", "8")
        self.type("Height of the rectangle", "340 cm")
        self.press("Next")

    def tables(self):
        self.rest()
        return tomllib.loads(self.page.locator("#text").input_value())

    def thrust_line(self):
        """The line of thrust over the picture, in the picture's pixels."""
        self.rest()
        path = self.page.locator("path.thrust:not(.casing)").get_attribute("d")
        points = np.array(path.replace("M", " ").replace(",", " ").split(), float).reshape(-1, 2)
        stage, image = (self.page.locator(f"#photograph{x}").bounding_box() for x in ("", " img"))
        corner = image["x"] - stage["x"], image["y"] - stage["y"]
        return (points - corner) * SIZE[0] / image["width"]
