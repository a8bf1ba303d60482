// Pan and zoom. Boxes and points are in the sheet's millimetres, with y downwards.

const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
const MAX_PIXELS_PER_MM = 80;
const MARGIN_MM = 7;

function around(boxes) {
  const min = (key) => boxes.reduce((found, box) => Math.min(found, box[key]), Infinity);
  const max = (key) => boxes.reduce((found, box) => Math.max(found, box[key]), -Infinity);
  return { left: min("left"), top: min("top"), right: max("right"), bottom: max("bottom") };
}

class Camera {
  // `onPoint` is told where a mouse hovers or a finger taps, and how far around that to look.
  // `onRest` is told the centre, the scale and the size of the sight at which the camera stops.
  constructor(stage, onPoint, onRest) {
    Object.assign(this, { stage, onPoint, onRest, x: 0, y: 0, scale: 1, fingers: new Map() });
    stage.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    stage.addEventListener("pointerdown", (event) => this.press(event));
    stage.addEventListener("pointermove", (event) => this.move(event));
    stage.addEventListener("pointerup", (event) => this.release(event));
    stage.addEventListener("pointercancel", (event) => this.fingers.delete(event.pointerId));
    stage.addEventListener(
      "pointerleave",
      (event) => event.pointerType === "mouse" && onPoint(null),
    );
    stage.addEventListener("dblclick", (event) => this.zoom(2, event));
  }

  // The pixels per millimetre at which the box fills the stage.
  scaleFor(box) {
    const { clientWidth, clientHeight } = this.stage;
    return Math.min(
      clientWidth / (box.right - box.left + 2 * MARGIN_MM),
      clientHeight / (box.bottom - box.top + 2 * MARGIN_MM),
    );
  }

  sees({ left, top, right, bottom }) {
    const across = this.stage.clientWidth / this.scale / 2;
    const up = this.stage.clientHeight / this.scale / 2;
    return (
      left >= this.x - across &&
      right <= this.x + across &&
      top >= this.y - up &&
      bottom <= this.y + up
    );
  }

  show(x, y, scale) {
    Object.assign(this, { x, y, scale });
    const width = this.stage.clientWidth / scale;
    const height = this.stage.clientHeight / scale;
    if (!(width > 0 && height > 0)) return;
    const viewBox = `${x - width / 2} ${y - height / 2} ${width} ${height}`;
    this.stage.firstElementChild.setAttribute("viewBox", viewBox);
    this.stage.style.setProperty("--pixel", `${1 / scale}px`);
  }

  rest(x, y, scale) {
    clearTimeout(this.resting);
    const { clientWidth: width, clientHeight: height } = this.stage;
    if (width && height) this.onRest({ x, y, scale, width, height });
  }

  // Moves by hand, which goes on until the hand pauses.
  nudge(x, y, scale) {
    cancelAnimationFrame(this.flight);
    this.show(x, y, scale);
    clearTimeout(this.resting);
    this.resting = setTimeout(() => this.rest(x, y, scale), 120);
  }

  fit(box, glide, milliseconds = 400) {
    cancelAnimationFrame(this.flight);
    const from = [this.x, this.y, this.scale];
    const to = [
      (box.left + box.right) / 2,
      (box.top + box.bottom) / 2,
      Math.min(this.scaleFor(box), 9),
    ];
    this.rest(...to);
    if (!glide || reducedMotion.matches) return this.show(...to);
    const start = performance.now();
    const frame = () => {
      const share = Math.min((performance.now() - start) / milliseconds, 1);
      const eased = share * share * (3 - 2 * share);
      this.show(...from.map((value, i) => value + (to[i] - value) * eased));
      if (share < 1) this.flight = requestAnimationFrame(frame);
    };
    frame();
  }

  at({ clientX, clientY }) {
    const { left, top, width, height } = this.stage.getBoundingClientRect();
    return {
      x: this.x + (clientX - left - width / 2) / this.scale,
      y: this.y + (clientY - top - height / 2) / this.scale,
    };
  }

  pan(right, down) {
    this.nudge(this.x - right / this.scale, this.y - down / this.scale, this.scale);
  }

  zoom(factor, about) {
    const scale = Math.min(Math.max(this.scale * factor, 0.2), MAX_PIXELS_PER_MM);
    const { x, y } = about ? this.at(about) : this;
    const kept = this.scale / scale;
    this.nudge(x + (this.x - x) * kept, y + (this.y - y) * kept, scale);
  }

  wheel(event) {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    // A pinch on a touchpad comes as small turns of the wheel with the control key.
    this.zoom(Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.002)), event);
  }

  press(event) {
    if (event.button) return;
    this.stage.setPointerCapture(event.pointerId);
    this.fingers.set(event.pointerId, event);
    this.travelled = this.fingers.size > 1 ? Infinity : 0;
  }

  move(event) {
    const before = this.fingers.get(event.pointerId);
    if (!before) return this.onPoint(this.at(event), 10 / this.scale);
    this.fingers.set(event.pointerId, event);
    const [right, down] = [event.clientX - before.clientX, event.clientY - before.clientY];
    this.travelled += Math.hypot(right, down);
    const other = [...this.fingers.values()].find((finger) => finger !== event);
    if (!other) return this.pan(right, down);
    const apart = (finger) =>
      Math.hypot(finger.clientX - other.clientX, finger.clientY - other.clientY) || 1;
    this.pan(right / 2, down / 2);
    this.zoom(apart(event) / apart(before), {
      clientX: (event.clientX + other.clientX) / 2,
      clientY: (event.clientY + other.clientY) / 2,
    });
  }

  release(event) {
    if (this.fingers.delete(event.pointerId) && this.travelled < 8) {
      this.onPoint(this.at(event), (event.pointerType === "mouse" ? 10 : 22) / this.scale);
    }
  }
}
