// The answer as a sentence and as figures, and the buttons that act on its job.

import * as api from "../api.js";
import { byId, element } from "../dom.js";
import { SHOWN } from "../shown.js";
import { isOutOfDate, report, state, watch } from "../state.js";
import { figureNodes, sentenceNodes } from "../verdict.js";

export function mountOutcome() {
  byId("stop").onclick = () => state.job && api.cancel(state.job.id).catch(report);

  watch([...SHOWN, "job", "busy", "title", "options", "solved"], (state) => {
    const { job, busy, title } = state;
    // With no tree, the reason stands alone.
    byId("outcome").hidden = job ? Boolean(job.error) : !(busy && title);
    byId("outcome").ariaBusy = String(busy);
    const running = job !== null && api.isUnfinished(job);
    const outdated = isOutOfDate(state);
    byId("outcome").classList.toggle("stale", outdated);
    byId("stop").hidden = !running;
    byId("refresh").hidden = !outdated || running;
    byId("compare").hidden = !job || running || outdated;
    byId("share").hidden =
      !job || outdated || state.view.point !== undefined || Boolean(state.view.before);
    const nodes = element("p", {}, ...sentenceNodes(state));
    // A screen reader repeats the line on every change.
    if (byId("sentence").textContent !== nodes.textContent)
      byId("sentence").replaceChildren(...nodes.childNodes);
    byId("figures").replaceChildren(...figureNodes(state));
  });
}
