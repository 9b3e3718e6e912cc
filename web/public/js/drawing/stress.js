// Places a connected graph so that distances on the page follow those in the graph.
//
// Stress is minimised by stochastic gradient descent (Zheng, Pawar and Goodman, 2019). In place of
// all pairs, each vertex is set against a few pivots that stand for their regions (Ortmann,
// Klimenta and Brandes, 2016), so the work is linear.

/** @import { Point } from "../types.js" */

/** A spring is a run of numbers: the vertex that it moves, its anchor, its length and its weight. */
const FIELDS = 4;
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

/** @type {(neighbours: number[][]) => Float32Array} */
function springsOf(neighbours) {
  const pivots = choosePivots(neighbours);
  const springs = new Float32Array(
    FIELDS * (2 * neighbours.flat().length + pivots.length * neighbours.length),
  );
  let end = 0;
  /** @type {(moved: number, anchor: number, distance: number, count?: number) => void} */
  function add(moved, anchor, distance, count = 1) {
    if (moved === anchor) return;
    springs[end++] = moved;
    springs[end++] = anchor;
    springs[end++] = distance;
    springs[end++] = count / distance ** 2;
  }
  neighbours.forEach((around, vertex) => {
    around.forEach((moved, i) => {
      const length = linkLength(neighbours, vertex, moved);
      add(moved, vertex, length);
      // Pivots cannot tell a hub's leaves apart, so each keeps away from the next.
      const anchor = around[(i + 1) % around.length];
      add(moved, anchor, length + linkLength(neighbours, vertex, anchor));
    });
  });
  for (const { pivot, distances, region } of pivots) {
    region.sort((a, b) => a - b);
    let spokenFor = 0;
    distances.forEach((distance, moved) => {
      while (region[spokenFor] <= distance / 2) spokenFor++;
      add(moved, pivot, distance, spokenFor);
    });
  }
  return springs.subarray(0, end);
}

/** @type {(springs: Float32Array, random: () => number) => void} */
function shuffle(springs, random) {
  for (let at = springs.length - FIELDS; at > 0; at -= FIELDS) {
    const other = FIELDS * Math.floor(random() * (at / FIELDS + 1));
    for (let field = 0; field < FIELDS; field++) {
      const value = springs[at + field];
      springs[at + field] = springs[other + field];
      springs[other + field] = value;
    }
  }
}

/** @type {(springs: Float32Array, xs: Float64Array, ys: Float64Array, step: number) => void} */
function relax(springs, xs, ys, step) {
  for (let at = 0; at < springs.length; at += FIELDS) {
    const moved = springs[at] | 0;
    const anchor = springs[at + 1] | 0;
    const dx = xs[moved] - xs[anchor];
    const dy = ys[moved] - ys[anchor];
    const length = Math.sqrt(dx * dx + dy * dy) || 1;
    const pull = (Math.min(springs[at + 3] * step, 1) * (length - springs[at + 2])) / length / 2;
    xs[moved] -= pull * dx;
    ys[moved] -= pull * dy;
  }
}

/** @type {(neighbours: number[][]) => Point[]} */
export function minimiseStress(neighbours) {
  const random = randomStream();
  const [xs, ys] = [0, 1].map(() => Float64Array.from(neighbours, random));
  const springs = springsOf(neighbours);
  shuffle(springs, random);
  let firstStep = 1;
  for (let at = 0; at < springs.length; at += FIELDS)
    firstStep = Math.max(firstStep, 1 / springs[at + 3]);
  for (let round = 0; round < ROUNDS; round++) {
    relax(springs, xs, ys, firstStep * (0.1 / firstStep) ** (round / (ROUNDS - 1)));
  }
  return neighbours.map((_, vertex) => ({ x: xs[vertex], y: ys[vertex] }));
}
