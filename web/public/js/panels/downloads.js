// Taking the answer away: as a file, a picture or a link.

/** @import { Drawing } from "../drawing/drawing.js" */
import * as api from "../api.js";
import { byId, element } from "../dom.js";
import { captioned } from "../drawing/picture.js";
import { report, state, watch } from "../state.js";
import { sentence } from "./outcome.js";

/**
 * Fetched rather than linked to, since a link cannot carry the API key.
 * @type {(output: string, drawing: Drawing) => Promise<void>}
 */
async function download(output, drawing) {
  const { job, title } = state;
  if (!job) return;
  const file =
    output === "png"
      ? await captioned(await drawing.snapshot(), title, sentence(state).join(" "))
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
  for (const button of byId("downloads").querySelectorAll("button")) {
    button.onclick = () => download(button.value, drawing).catch(report);
  }
  byId("share").onclick = share;

  watch(["result", "network"], ({ result, network }) => {
    byId("downloads").hidden = !result;
    byId("picture").hidden = !network;
    byId("share").textContent = "Copy link";
  });
}
