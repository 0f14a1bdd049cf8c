import init from "./mandelbrot.mjs";

const julia = await init();
const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector("canvas"));
const caption = /** @type {HTMLOutputElement} */ (document.querySelector("output"));

const home = Math.max(3.4 / innerWidth, 2.6 / innerHeight);
const view = { re: -0.65, im: 0, scale: home };

/** @param {number} coarseness How many of the screen's pixels make one of the picture's. */
function draw(coarseness) {
  const [width, height] = [innerWidth, innerHeight].map((length) => Math.ceil(length / coarseness));
  const zoom = home / view.scale;
  const start = performance.now();
  // Julia writes straight into this array, and the canvas reads from the same memory.
  const pixels = julia.share(Uint32Array, width, height);
  julia["render!"](pixels, { ...view, scale: view.scale * coarseness }, Math.round(100 + 40 * Math.log2(1 + zoom)));
  const { buffer, byteOffset, byteLength } = pixels.data;
  const bytes = new Uint8ClampedArray(/** @type {ArrayBuffer} */ (buffer), byteOffset, byteLength);
  Object.assign(canvas, { width, height });
  canvas.getContext("2d")?.putImageData(new ImageData(bytes, width), 0, 0);
  pixels.dispose();
  caption.value = `Zoom ${zoom.toPrecision(3)}×, ${width}×${height} in ${Math.round(performance.now() - start)} ms`;
}

let [frame, timer] = [0, 0];

/** A rough picture at once, and a sharp one when the view has come to rest. */
function redraw() {
  cancelAnimationFrame(frame);
  clearTimeout(timer);
  frame = requestAnimationFrame(() => {
    draw(4);
    timer = window.setTimeout(draw, 150, 1);
  });
}

/** @type {(right: number, down: number) => void} */
function move(right, down) {
  view.re += right * view.scale;
  view.im -= down * view.scale;
  redraw();
}

/** The point under the pointer stays where it is. @type {(factor: number, at?: MouseEvent) => void} */
function zoomBy(factor, at) {
  const [right, down] = at ? [at.clientX - innerWidth / 2, at.clientY - innerHeight / 2] : [0, 0];
  move(right, down);
  view.scale /= factor;
  move(-right, -down);
}

/** @type {Record<string, () => void>} */
const keys = {
  ArrowLeft: () => move(-60, 0),
  ArrowRight: () => move(60, 0),
  ArrowUp: () => move(0, -60),
  ArrowDown: () => move(0, 60),
  "+": () => zoomBy(2),
  "-": () => zoomBy(0.5),
};

canvas.onpointermove = ({ buttons, movementX, movementY }) => buttons && move(-movementX, -movementY);
canvas.onwheel = (event) => zoomBy(2 ** (-event.deltaY / 300), event);
canvas.ondblclick = (event) => zoomBy(3, event);
addEventListener("keydown", ({ key }) => keys[key]?.());
addEventListener("resize", redraw);
redraw();
