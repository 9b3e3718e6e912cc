// A large network's plain sites and links, as bare lines and dots. As Cytoscape elements, thousands
// of them would take most of a second to redraw.

/** @import { Link } from "../network.js" */
/** @import { Scene, View } from "./scene.js" */
import { onScreen } from "./scene.js";
import { SKETCHED, colour, plainSizes } from "./style.js";

/** @type {(context: CanvasRenderingContext2D, scene: Scene, view: View) => void} */
export function paintSketch(context, scene, view) {
  const { clientWidth, clientHeight } = context.canvas;
  const points = scene.placement.points.map((point) => onScreen(point, view));
  // A bit for each edge of the screen that the point is beyond.
  const beyond = points.map(
    ({ x, y }) =>
      +(x < 0) | (+(x > clientWidth) << 1) | (+(y < 0) << 2) | (+(y > clientHeight) << 3),
  );
  const sizes = plainSizes(view.zoom);
  const inView = scene.straightLinks.filter(
    ({ ends }) => !(beyond[ends[0].index] & beyond[ends[1].index]),
  );
  /** @param {Link} link */
  const kindOf = (link) => scene.marks.get(link)?.find((name) => name in SKETCHED) ?? "unused";

  for (const [kind, width] of Object.entries(SKETCHED)) {
    context.strokeStyle = colour(kind);
    context.lineWidth = Math.max(sizes.link * width, 0.6);
    // Without a graphics card, many short strokes are quicker than one long path.
    for (const { ends } of inView.filter((link) => kindOf(link) === kind)) {
      context.beginPath();
      for (const { index } of ends) context.lineTo(points[index].x, points[index].y);
      context.stroke();
    }
  }

  context.fillStyle = colour("ink");
  const radius = sizes.site / 2;
  for (const { x, y } of points.filter((_, index) => !beyond[index])) {
    if (radius < 2) {
      context.fillRect(x - radius, y - radius, sizes.site, sizes.site);
    } else {
      context.beginPath();
      context.arc(x, y, radius, 0, 2 * Math.PI);
      context.fill();
    }
  }
}
