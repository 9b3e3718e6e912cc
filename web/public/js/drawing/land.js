// Coastlines behind a network that has real coordinates. The data is Natural Earth's.

/** @import { Point } from "../types.js" */
import { bounds, project } from "./geometry.js";
import { colour } from "./style.js";

/** Below this many degrees across, the coastline is too coarse to help. */
const SMALLEST_SPAN = 3;
const SAMPLES = 40;
const TURNS = [-360, 0, 360];

async function loadLand() {
  const response = await fetch(new URL("../../vendor/land.json", import.meta.url));
  /** @type {number[][][]} */
  const rings = await response.json();
  const land = new Path2D();
  for (const ring of rings) {
    const points = ring.map(([lon, lat]) => project(lon, lat));
    land.moveTo(points[0].x, points[0].y);
    for (const { x, y } of points) land.lineTo(x, y);
  }
  return land;
}

/**
 * Null unless the sites lie on land, since some files put drawing coordinates in `lat` and `lon`.
 * @param {Point[]} points
 */
export async function landUnder(points) {
  const { width, height } = bounds(points);
  const context = document.createElement("canvas").getContext("2d");
  if (!context || Math.max(width, height) < SMALLEST_SPAN) return null;
  const land = await loadLand();
  const sample = points.filter((_, i) => i % Math.ceil(points.length / SAMPLES) === 0);
  // A port may lie just off so coarse a coast.
  context.lineWidth = 1;
  /** @type {(x: number, y: number) => boolean} */
  const isAshore = (x, y) =>
    context.isPointInPath(land, x, y) || context.isPointInStroke(land, x, y);
  const ashore = sample.filter(({ x, y }) => TURNS.some((turn) => isAshore(x + turn, y)));
  return ashore.length >= 0.6 * sample.length ? land : null;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Path2D} land
 * @param {Point} origin Where longitude and latitude 0 are on the screen.
 * @param {number} degree The pixels in a degree of longitude.
 */
export function paintLand(context, land, origin, degree) {
  context.fillStyle = colour("sea");
  context.fillRect(0, 0, context.canvas.clientWidth, context.canvas.clientHeight);
  context.fillStyle = colour("paper");
  for (const turn of TURNS) {
    context.save();
    context.transform(degree, 0, 0, degree, origin.x + turn * degree, origin.y);
    context.fill(land);
    context.restore();
  }
}
