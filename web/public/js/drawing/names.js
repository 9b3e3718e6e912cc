// Site names, painted over the drawing at a fixed size. A name that would cover another is left out.

/** @import { Point } from "../types.js" */
import { shortened } from "../words.js";
import { colour } from "./style.js";

/** @typedef {Point & {name: string, prominent: boolean}} Label In screen pixels. */
/** @typedef {Point & {width: number, height: number}} Box */

/** With more sites than this in view, only splitters and marked sites are named. */
const MOST_NAMED = 160;
const HEIGHT = 14;

/** @type {(a: Box, b: Box) => boolean} */
const overlap = (a, b) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** Right, left, above and below. @type {(at: Point, width: number, gap: number) => Box[]} */
const spotsAround = ({ x, y }, width, gap) =>
  [
    { x: x + gap, y: y - HEIGHT / 2 },
    { x: x - gap - width, y: y - HEIGHT / 2 },
    { x: x - width / 2, y: y - gap - HEIGHT },
    { x: x - width / 2, y: y + gap },
  ].map((corner) => ({ ...corner, width, height: HEIGHT }));

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Label[]} labels The most important first.
 * @param {number} symbolScale
 */
export function paintNames(context, labels, symbolScale) {
  const { clientWidth, clientHeight } = context.canvas;
  const inView = labels.filter(({ x, y }) => x > 0 && y > 0 && x < clientWidth && y < clientHeight);
  const prominent = inView.filter((label) => label.prominent);
  const crowded = inView.length > MOST_NAMED;
  const named = !crowded
    ? inView
    : prominent.slice(0, prominent.length > MOST_NAMED / 2 ? 0 : undefined);
  /** @param {Label} label */
  const radius = (label) => (label.prominent ? 10 : 3) * symbolScale;
  /** @type {Box[]} */
  const taken = [];
  /** @param {Label} label */
  const symbol = (label) => {
    const r = radius(label);
    return { x: label.x - r, y: label.y - r, width: 2 * r, height: 2 * r };
  };
  const [allSymbols, prominentSymbols] = [named.map(symbol), prominent.map(symbol)];

  const { fontFamily } = getComputedStyle(context.canvas);
  const [ink, muted] = [colour("ink"), colour("muted")];
  Object.assign(context, {
    textBaseline: "middle",
    lineJoin: "round",
    lineWidth: 3.5,
    strokeStyle: colour("paper"),
  });
  for (const label of named) {
    const text = shortened(label.name);
    context.font = `${label.prominent ? "bold 13px" : "11px"} ${fontFamily}`;
    const obstacles = [...taken, ...(label.prominent ? prominentSymbols : allSymbols)];
    const spot = spotsAround(label, context.measureText(text).width + 4, radius(label) + 2).find(
      (box) =>
        box.x > 0 &&
        box.x + box.width < clientWidth &&
        !obstacles.some((other) => overlap(box, other)),
    );
    if (!spot) continue;
    taken.push(spot);
    context.fillStyle = label.prominent ? ink : muted;
    context.strokeText(text, spot.x + 2, spot.y + HEIGHT / 2);
    context.fillText(text, spot.x + 2, spot.y + HEIGHT / 2);
  }
}
