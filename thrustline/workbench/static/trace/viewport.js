// Which part of the picture the stage shows. Screen points count from the stage's top left corner.

const MOST_ZOOM = 12;
const MARGIN = 12;

export class Viewport {
  size = [1, 1];
  scale = 1;
  shift = [0, 0];
  #isFitted = true;

  constructor(stage, changed) {
    this.stage = stage;
    this.changed = changed;
    new ResizeObserver(() => (this.#isFitted ? this.fit() : this.pan([0, 0]))).observe(stage);
  }

  get #room() {
    return [this.stage.clientWidth, this.stage.clientHeight];
  }

  get #wholeScale() {
    const scales = this.#room.map((room, k) => (room - 2 * MARGIN) / this.size[k]);
    return Math.max(Math.min(...scales), 1e-3);
  }

  onScreen = (pixel) => pixel.map((each, k) => each * this.scale + this.shift[k]);

  inPicture = (point) => point.map((each, k) => (each - this.shift[k]) / this.scale);

  holds = (pixel) => pixel.every((each, k) => each >= 0 && each <= this.size[k]);

  clamped = (pixel) => pixel.map((each, k) => Math.min(Math.max(each, 0), this.size[k]));

  /** Show the whole picture. */
  fit(size = this.size) {
    this.size = size;
    this.scale = this.#wholeScale;
    this.shift = this.#room.map((room, k) => (room - size[k] * this.scale) / 2);
    this.#isFitted = true;
    this.changed();
  }

  /** Move the picture, but never so far that it leaves the middle of the stage. */
  pan(by) {
    this.shift = this.#room.map((room, k) => {
      const lowest = room / 2 - this.size[k] * this.scale;
      return Math.min(Math.max(this.shift[k] + by[k], lowest), room / 2);
    });
    this.#isFitted = false;
    this.changed();
  }

  /** Zoom about a point of the screen. */
  zoom(factor, about = this.#room.map((room) => room / 2)) {
    const pixel = this.inPicture(about);
    const whole = this.#wholeScale;
    this.scale = Math.min(Math.max(this.scale * factor, whole), Math.max(MOST_ZOOM, whole));
    this.pan(this.onScreen(pixel).map((each, k) => about[k] - each));
  }
}
