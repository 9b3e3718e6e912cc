// Taking the answer away: as a file, a picture or a link.

/** @import { Drawing } from "../drawing/drawing.js" */
import * as api from "../api.js";
import { caption } from "../descriptions.js";
import { byId, element } from "../dom.js";
import { captioned } from "../drawing/picture.js";
import { isOutOfDate, report, state, watch } from "../state.js";
import { sentence } from "../verdict.js";

/** They hold the job's own tree, and not another point of its trade-off. */
const OF_ONE_TREE = ["dot", "csv", "geojson"];

/**
 * Fetched rather than linked to, since a link cannot carry the API key.
 * @type {(output: string, drawing: Drawing) => Promise<void>}
 */
async function download(output, drawing) {
  const { job, title } = state;
  if (!job) return;
  const { finding, verdict } = sentence(state);
  const keys = [...byId("legend").querySelectorAll(".key:not([hidden])")];
  const file =
    output === "png"
      ? await captioned(
          await drawing.snapshot(),
          [title, `${finding} ${verdict}`, caption(state)],
          keys,
        )
      : await api.download(job.id, output);
  const href = URL.createObjectURL(file);
  element("a", { href, download: `${title.replace(/\.\w+$/, "")}-tree.${output}` }).click();
  URL.revokeObjectURL(href);
}

async function share() {
  try {
    await navigator.clipboard.writeText(location.href);
    byId("share").textContent = "Link copied";
  } catch {
    // Browsers offer the clipboard only over HTTPS and on localhost.
    prompt("Copy this link", location.href);
  }
}

/** @param {Drawing} drawing */
export function mountDownloads(drawing) {
  const buttons = [...byId("downloads").querySelectorAll("button")];
  for (const button of buttons.filter(({ value }) => value)) {
    button.onclick = () => download(button.value, drawing).catch(report);
  }
  byId("share").onclick = share;

  watch(["result", "network", "view", "options", "solved"], (state) => {
    const { result, network, view } = state;
    const outdated = isOutOfDate(state);
    byId("downloads").hidden = !result;
    byId("downloads-label").textContent = outdated ? "Out of date" : "Download";
    for (const button of buttons) {
      const isOther =
        view.before || (view.point !== undefined && OF_ONE_TREE.includes(button.value));
      button.disabled = outdated || isOther;
      button.title = isOther ? "This would hold the solved plan, and not the tree on show" : "";
    }
    byId("picture").hidden = !network;
    byId("geojson").hidden = !Object.values(result?.coordinates ?? {}).some(
      (place) => "lat" in place,
    );
    byId("share").textContent = "Copy link";
  });
}
