// Places a connected graph so that distances on the page follow those in the graph.
//
// Stress is minimised by stochastic gradient descent (Zheng, Pawar and Goodman, 2019). In place of
// all pairs, each vertex is set against a few pivots that stand for their regions (Ortmann,
// Klimenta and Brandes, 2016), so the work is linear.

/** @import { Point } from "../types.js" */

/** @typedef {{moved: number, anchor: number, distance: number, weight: number}} Spring */

const PIVOTS = 80;
const LONGEST_LINK = 6;
/** Up to this many vertices there is room for names along a chain. */
const MOST_ROOMY = 300;
const ROUNDS = 30;

/** A fixed stream, so that a shared link shows the same picture. */
function randomStream() {
  let state = 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

/**
 * Short along a chain and long between hubs, which leaves the room to where the network is dense.
 * @type {(neighbours: number[][], u: number, v: number) => number}
 */
function linkLength(neighbours, u, v) {
  const shortest = neighbours.length > MOST_ROOMY ? 1 : 4;
  return Math.max(
    shortest,
    Math.min(LONGEST_LINK, neighbours[u].length + neighbours[v].length - 3),
  );
}

/**
 * Distances from `source`, for each vertex that it reaches, nearest first.
 * @type {(neighbours: number[][], source: number) => Map<number, number>}
 */
export function distancesFrom(neighbours, source) {
  const distances = new Map();
  const rings = [[source]];
  for (const [distance, ring = []] of rings.entries()) {
    for (const vertex of ring) {
      if (distances.has(vertex)) continue;
      distances.set(vertex, distance);
      for (const next of neighbours[vertex]) {
        (rings[distance + linkLength(neighbours, vertex, next)] ??= []).push(next);
      }
    }
  }
  return distances;
}

/** Each pivot is the vertex farthest from those before it. @param {number[][]} neighbours */
function choosePivots(neighbours) {
  const nearest = neighbours.map(() => ({ index: 0, distance: Infinity }));
  /** @type {{pivot: number, distances: Map<number, number>, region: number[]}[]} */
  const pivots = [];
  for (let pivot = 0; pivots.length < Math.min(PIVOTS, neighbours.length);) {
    const distances = distancesFrom(neighbours, pivot);
    for (const [vertex, distance] of distances) {
      if (distance < nearest[vertex].distance) nearest[vertex] = { index: pivots.length, distance };
    }
    pivots.push({ pivot, distances, region: [] });
    pivot = nearest.reduce(
      (far, { distance }, v) => (distance > nearest[far].distance ? v : far),
      0,
    );
  }
  for (const { index, distance } of nearest) pivots[index].region.push(distance);
  return pivots;
}

/** @type {(moved: number, anchor: number, distance: number, count?: number) => Spring} */
function spring(moved, anchor, distance, count = 1) {
  return { moved, anchor, distance, weight: count / distance ** 2 };
}

/** @type {(neighbours: number[][]) => Spring[]} */
function springsOf(neighbours) {
  const springs = neighbours.flatMap((around, vertex) =>
    around.flatMap((moved, i) => {
      const length = linkLength(neighbours, vertex, moved);
      const link = spring(moved, vertex, length);
      // Pivots cannot tell a hub's leaves apart, so each keeps away from the next.
      const anchor = around[(i + 1) % around.length];
      const apart = length + linkLength(neighbours, vertex, anchor);
      return anchor === moved ? [link] : [link, spring(moved, anchor, apart)];
    }),
  );
  for (const { pivot, distances, region } of choosePivots(neighbours)) {
    region.sort((a, b) => a - b);
    let spokenFor = 0;
    for (const [moved, distance] of distances) {
      while (region[spokenFor] <= distance / 2) spokenFor++;
      if (moved !== pivot) springs.push(spring(moved, pivot, distance, spokenFor));
    }
  }
  return springs;
}

/** @type {(neighbours: number[][]) => Point[]} */
export function minimiseStress(neighbours) {
  const random = randomStream();
  const points = neighbours.map(() => ({ x: random(), y: random() }));
  const springs = springsOf(neighbours);
  for (let i = springs.length - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    [springs[i], springs[j]] = [springs[j], springs[i]];
  }
  const firstStep = springs.reduce((most, { weight }) => Math.max(most, 1 / weight), 1);
  for (let round = 0; round < ROUNDS; round++) {
    const step = firstStep * (0.1 / firstStep) ** (round / (ROUNDS - 1));
    for (const { moved, anchor, distance, weight } of springs) {
      const point = points[moved];
      const dx = point.x - points[anchor].x;
      const dy = point.y - points[anchor].y;
      const length = Math.sqrt(dx * dx + dy * dy) || 1;
      const pull = (Math.min(weight * step, 1) * (length - distance)) / length / 2;
      point.x -= pull * dx;
      point.y -= pull * dy;
    }
  }
  return points;
}
