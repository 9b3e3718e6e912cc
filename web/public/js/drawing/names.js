// Site names, painted over the drawing at a fixed size. A name that would cover another is left out.

/** @import { Point } from "../types.js" */
import { shortened } from "../words.js";
import { colour } from "./style.js";

/**
 * @typedef {object} Caption
 * @property {string} name
 * @property {string} [note]
 * @property {boolean} prominent
 * @property {() => (Point & {weight: number})[]} bearings Where the site's links point, and how
 *   much it matters that each stays in sight.
 */
/** @typedef {Point & Caption} Label In screen pixels. */
/** @typedef {Point & {width: number, height: number}} Box */

/** With more sites than this in view, only splitters and marked sites are named. */
const MOST_NAMED = 160;
/** With more splitters than this in view, their names are small. */
const MOST_LARGE = 40;
const HEIGHT = 14;

/** @type {(a: Box, b: Box) => boolean} */
const overlap = (a, b) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** Right, left, above, below, and then the corners. */
const SIDES = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [1, 1],
  [-1, -1],
  [-1, 1],
];

/**
 * The places for a name, first those that hide least of its site's links and of other sites.
 * @type {(label: Label, width: number, gap: number, sites: Box[]) => Box[]}
 */
function spotsAround({ x, y, bearings }, width, gap, sites) {
  const steps = Array.from({ length: 20 }, (_, step) => gap + 4 * step);
  const onLinks = bearings().flatMap(({ x: dx, y: dy, weight }) => {
    const length = Math.hypot(dx, dy);
    const along = steps.filter((step) => step < length).map((step) => step / length);
    return along.map((t) => ({ x: x + t * dx, y: y + t * dy, width: 0, height: 0, weight }));
  });
  const spots = SIDES.map(([across, down]) => {
    const reach = across && down ? 0.6 * gap : gap;
    const box = {
      x: x + across * reach + ((across - 1) * width) / 2,
      y: y + down * reach + ((down - 1) * HEIGHT) / 2,
      width,
      height: HEIGHT,
    };
    const hidden = onLinks.reduce((sum, dot) => sum + (overlap(box, dot) ? dot.weight : 0), 0);
    return { ...box, hidden: hidden + 50 * sites.filter((site) => overlap(box, site)).length };
  });
  return spots.sort((a, b) => a.hidden - b.hidden);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Label[]} labels The most important first.
 * @param {number} splitterRadius
 */
export function paintNames(context, labels, splitterRadius) {
  const { clientWidth, clientHeight } = context.canvas;
  const inView = labels.filter(({ x, y }) => x > 0 && y > 0 && x < clientWidth && y < clientHeight);
  const prominent = inView.filter((label) => label.prominent);
  const named = inView.length <= MOST_NAMED ? inView : prominent.slice(0, MOST_NAMED);
  const bold = prominent.length > MOST_LARGE ? "bold 10px" : "bold 13px";
  /** @param {Label} label */
  const radius = (label) => splitterRadius / (label.prominent ? 1 : 3);
  /** @type {Box[]} */
  const taken = [];
  /** @param {Label} label */
  const symbol = (label) => {
    const r = radius(label);
    return { x: label.x - r, y: label.y - r, width: 2 * r, height: 2 * r };
  };
  const [allSymbols, prominentSymbols] = [named, prominent.slice(0, MOST_NAMED)].map((all) =>
    all.map(symbol),
  );

  const { fontFamily } = getComputedStyle(context.canvas);
  const [ink, muted] = [colour("ink"), colour("muted")];
  Object.assign(context, {
    textBaseline: "middle",
    lineJoin: "round",
    lineWidth: 3.5,
    strokeStyle: colour("paper"),
  });
  for (const label of named) {
    const text = shortened(label.name) + (label.note ? ` · ${label.note}` : "");
    context.font = `${label.prominent ? bold : "11px"} ${fontFamily}`;
    const obstacles = [...taken, ...(label.prominent ? prominentSymbols : allSymbols)];
    const width = context.measureText(text).width + 4;
    const spot = spotsAround(label, width, radius(label) + 2, allSymbols).find(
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
