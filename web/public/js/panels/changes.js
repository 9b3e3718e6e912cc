// The list of what-if marks, and whether the tree on show has taken them in.

/** @import { State } from "../state.js" */
import { button, byId, element } from "../dom.js";
import { planOf, samePlan, withMark } from "../plan.js";
import { BLANK, update, watch } from "../state.js";
import { shortened } from "../words.js";

/** @param {State} state */
function hint({ job, network, plan }) {
  if (job && network && !samePlan(plan, planOf(job.options, network))) {
    return "Changed. Solve again to see the effect.";
  }
  return plan.size > 0
    ? "Solved with these changes."
    : "Click a site to mark it installed or forbidden, or a link to require or exclude it.";
}

export function mountChanges() {
  byId("clear-changes").onclick = () => update({ plan: BLANK.plan });

  watch(["plan", "network", "busy"], (state) => {
    const { network, plan } = state;
    byId("what-if").hidden = !network;
    byId("what-if-hint").textContent = state.busy && plan.size > 0 ? "Solving…" : hint(state);
    byId("clear-changes").hidden = plan.size < 2;
    const rows = [...plan].map(([item, mark]) =>
      element(
        "li",
        {},
        element("span", { className: `key ${mark}` }, `${shortened(item.name, 60)} ${mark}`),
        button("×", () => update({ plan: withMark(plan, item, "") }), {
          className: "plain",
          ariaLabel: `Undo: ${item.name} ${mark}`,
        }),
      ),
    );
    byId("changes").replaceChildren(...rows);
  });
}
