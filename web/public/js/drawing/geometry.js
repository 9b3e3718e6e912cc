/** @import { Point } from "../types.js" */

/** The length of a typical link, in the drawing's units. */
export const LINK = 60;

/** @type {(points: Point[]) => Point} */
export const mean = (points) => ({
  x: points.reduce((sum, { x }) => sum + x, 0) / points.length,
  y: points.reduce((sum, { y }) => sum + y, 0) / points.length,
});

/** @param {Point[]} points */
export function bounds(points) {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  return { left, top, width: Math.max(...xs) - left, height: Math.max(...ys) - top };
}

/**
 * Mercator's projection, in degrees of longitude, with north up.
 * @type {(lon: number, lat: number) => Point}
 */
export function project(lon, lat) {
  const radians = (Math.max(-85, Math.min(85, lat)) * Math.PI) / 180;
  return { x: lon, y: (-Math.asinh(Math.tan(radians)) * 180) / Math.PI };
}

/** @type {(point: Point, from: Point, to: Point) => number} */
export function distanceToSegment({ x, y }, from, to) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const along = ((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy);
  const t = Math.max(0, Math.min(1, along));
  return Math.hypot(from.x + t * dx - x, from.y + t * dy - y);
}
