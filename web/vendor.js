// Rewrites public/vendor from the versions pinned in package.json.

import { copyFile, readFile, writeFile } from "node:fs/promises";
import { feature } from "topojson-client";
import { presimplify, quantile, simplify } from "topojson-simplify";

const COPIES = {
  "cytoscape.js": "cytoscape/dist/cytoscape.esm.min.mjs",
  "cytoscape.LICENSE.txt": "cytoscape/LICENSE",
  "land.LICENSE.txt": "world-atlas/LICENSE",
};
for (const [name, source] of Object.entries(COPIES)) {
  await copyFile(`node_modules/${source}`, `public/vendor/${name}`);
}

/** Whole hundredths of a degree, with no jump where the ring crosses the date line. */
function continuous(ring) {
  let previous = ring[0][0];
  return ring.map(([lon, lat]) => {
    previous = lon - 360 * Math.round((lon - previous) / 360);
    return [Math.round(previous * 100) / 100, Math.round(lat * 100) / 100];
  });
}

const detailed = presimplify(JSON.parse(await readFile("node_modules/world-atlas/land-50m.json")));
const world = simplify(detailed, quantile(detailed, 0.22));
const rings = feature(world, world.objects.land)
  .features.flatMap(({ geometry }) => geometry.coordinates.flat())
  .filter((ring) => ring.length > 4 && ring.every(([, lat]) => lat > -60))
  .map(continuous);
await writeFile("public/vendor/land.json", JSON.stringify(rings));
