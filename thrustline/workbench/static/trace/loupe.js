// A magnified round of the picture about the pointer, in a corner that the hand does not cover.

const MAGNIFICATION = 4;
const NEAR = 190;

/** Show the picture about `pixel`, or hide the loupe if that is null. */
export function showLoupe(canvas, image, viewport, pixel) {
  canvas.hidden = !pixel || !image.naturalWidth;
  if (canvas.hidden) return;
  const [x, y] = viewport.onScreen(pixel);
  canvas.classList.toggle("opposite", x < NEAR && y < NEAR);
  const size = Math.round(canvas.clientWidth * devicePixelRatio);
  canvas.width = canvas.height = size;
  const scale = MAGNIFICATION * viewport.scale * devicePixelRatio;
  const pen = canvas.getContext("2d");
  pen.setTransform(scale, 0, 0, scale, size / 2 - scale * pixel[0], size / 2 - scale * pixel[1]);
  pen.drawImage(image, 0, 0, ...viewport.size);
  pen.resetTransform();
  for (const [colour, width] of [
    ["#fff", 3],
    ["#1a1a1a", 1],
  ]) {
    Object.assign(pen, { strokeStyle: colour, lineWidth: width * devicePixelRatio });
    pen.beginPath();
    for (const [right, down] of [
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
    ]) {
      pen.moveTo(size * (0.5 + 0.03 * right), size * (0.5 + 0.03 * down));
      pen.lineTo(size * (0.5 + 0.17 * right), size * (0.5 + 0.17 * down));
    }
    pen.stroke();
  }
}
