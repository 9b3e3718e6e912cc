// Pictures of the view: plain for the report, and with the outcome written above it to download.

import { colour } from "./style.js";

const MARGIN = 18;
const CAPTION = 104;
/** Room for the words, on a narrow screen too. */
const LEAST_WIDTH = 900;
/** For each key of the legend, a character like its symbol and that one's colour. @type {Record<string, string[]>} */
const SYMBOLS = {
  splitter: ["◆", "splitter"],
  spare: ["◇", "splitter"],
  installed: ["■", "good"],
  forbidden: ["✖", "bad"],
  source: ["▲", "longest"],
  destination: ["◉", "tree"],
  dark: ["○", "bad"],
  tree: ["━", "tree"],
  longest: ["▬", "longest"],
  cut: ["┅", "bad"],
  unused: ["─", "unused"],
  required: ["▬", "good"],
  excluded: ["╌", "bad"],
};

/** @typedef {{layers: CanvasImageSource[], width: number, height: number, density: number}} View */

/** @type {(view: View, canvas: HTMLCanvasElement) => void} */
export function stacked({ layers, width, height, density }, canvas) {
  [canvas.width, canvas.height] = [width * density, height * density];
  for (const layer of layers)
    canvas.getContext("2d")?.drawImage(layer, 0, 0, canvas.width, canvas.height);
}

/**
 * @param {View} view
 * @param {string[]} lines The title, the outcome, and whose tree this is.
 * @param {Element[]} keys Of the legend.
 */
export function captioned(view, [title, outcome, caption], keys) {
  const { layers, height, density } = view;
  const width = Math.max(view.width, LEAST_WIDTH);
  const canvas = new OffscreenCanvas(width * density, (height + CAPTION) * density);
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.scale(density, density);
  context.fillStyle = colour("paper");
  context.fillRect(0, 0, width, height + CAPTION);
  for (const layer of layers)
    context.drawImage(layer, (width - view.width) / 2, CAPTION, view.width, height);

  const { fontFamily } = getComputedStyle(document.body);
  /** @type {(text: string, font: string, ink: string, x: number, y: number) => number} */
  function write(text, font, ink, x, y) {
    Object.assign(context, { font: `${font} ${fontFamily}`, fillStyle: colour(ink) });
    context.fillText(text, x, y, Math.max(1, width - MARGIN - x));
    return x + context.measureText(text).width;
  }
  write(title, "13px", "muted", MARGIN, 24);
  write(outcome, "bold 17px", "ink", MARGIN, 48);
  let x = MARGIN;
  for (const { classList, textContent } of keys) {
    const [symbol, ink] = SYMBOLS[classList[1]] ?? ["", "ink"];
    x = write(` ${textContent}   `, "12px", "muted", write(symbol, "13px", ink, x, 70), 70);
  }
  write(caption, "13px", "ink", MARGIN, 92);
  return canvas.convertToBlob();
}
