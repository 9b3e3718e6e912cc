// Pictures of the view: plain for the report, and with the outcome written above it to download.

import { colour } from "./style.js";

const MARGIN = 18;
const CAPTION = 66;

/** @typedef {{layers: CanvasImageSource[], width: number, height: number, density: number}} View */

/** @type {(view: View, canvas: HTMLCanvasElement) => void} */
export function stacked({ layers, width, height, density }, canvas) {
  [canvas.width, canvas.height] = [width * density, height * density];
  for (const layer of layers)
    canvas.getContext("2d")?.drawImage(layer, 0, 0, canvas.width, canvas.height);
}

/**
 * @param {View} view
 * @param {string} title
 * @param {string} outcome
 */
export function captioned({ layers, width, height, density }, title, outcome) {
  const canvas = new OffscreenCanvas(width * density, (height + CAPTION) * density);
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.scale(density, density);
  context.fillStyle = colour("paper");
  context.fillRect(0, 0, width, height + CAPTION);
  for (const layer of layers) context.drawImage(layer, 0, CAPTION, width, height);

  const { fontFamily } = getComputedStyle(document.body);
  context.font = `13px ${fontFamily}`;
  context.fillStyle = colour("muted");
  context.fillText(
    `${title}   ◆ splitter   ━ tree   ─ unused link`,
    MARGIN,
    24,
    width - 2 * MARGIN,
  );
  context.font = `bold 17px ${fontFamily}`;
  context.fillStyle = colour("ink");
  context.fillText(outcome, MARGIN, 49, width - 2 * MARGIN);
  return canvas.convertToBlob();
}
