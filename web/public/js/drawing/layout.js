// Positions for a graph that has none: each part is laid out, turned level, and packed in rows.

/** @import { Point } from "../types.js" */
import { bounds, mean } from "./geometry.js";
import { distancesFrom, minimiseStress } from "./stress.js";

const GAP = 5;

/** Turns the points so that their long axis lies along the screen's. @param {Point[]} points */
function levelled(points) {
  const centre = mean(points);
  let [stretch, skew] = [0, 0];
  for (const { x, y } of points) {
    stretch += (x - centre.x) ** 2 - (y - centre.y) ** 2;
    skew += 2 * (x - centre.x) * (y - centre.y);
  }
  const angle = Math.atan2(skew, stretch) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(({ x, y }) => ({ x: x * cos + y * sin, y: y * cos - x * sin }));
}

/** @param {number[][]} neighbours */
function laidOutParts(neighbours) {
  /** Each vertex's number within its part. @type {number[]} */
  const local = [];
  return neighbours.flatMap((_, first) => {
    if (first in local) return [];
    const vertices = [...distancesFrom(neighbours, first).keys()];
    vertices.forEach((vertex, i) => (local[vertex] = i));
    const points = levelled(
      minimiseStress(vertices.map((v) => neighbours[v].map((w) => local[w]))),
    );
    return { vertices, points, box: bounds(points) };
  });
}

/** @type {(neighbours: number[][]) => Point[]} */
export function layOut(neighbours) {
  const parts = laidOutParts(neighbours).sort((a, b) => b.box.height - a.box.height);
  const area = parts.reduce((sum, { box }) => sum + (box.width + GAP) * (box.height + GAP), 0);
  /** @type {Point[]} */
  const placed = new Array(neighbours.length);
  let [left, top, bottom] = [0, 0, 0];
  for (const { vertices, points, box } of parts) {
    if (left > Math.sqrt(1.5 * area)) [left, top] = [0, bottom];
    points.forEach(({ x, y }, i) => {
      placed[vertices[i]] = { x: left + x - box.left, y: top + y - box.top };
    });
    left += box.width + GAP;
    bottom = Math.max(bottom, top + box.height + GAP);
  }
  return placed;
}
