// Errors and warnings, above the drawing where they are seen.

/** @import { Problem } from "../types.js" */
import { button, byId, element } from "../dom.js";
import { resume, solve } from "../solving.js";
import { state, watch } from "../state.js";
import { capitalised } from "../words.js";
import { formOptions } from "./options.js";

/** @type {Record<string, string>} */
const HEADINGS = {
  invalid_graph: "This file could not be read.",
  disconnected_graph: "This network is not connected.",
  infeasible: "No tree meets these conditions.",
  no_tree_found: "No tree was found.",
  not_found: "This job is not here.",
};

/** The way out, where one click can take it. @param {Problem} problem */
function remedies({ code }) {
  if (code === "disconnected_graph") {
    return [button("Solve each part", () => solve({ ...formOptions(), forest: true }))];
  }
  return code === "unreachable" && state.job ? [button("Reconnect", resume)] : [];
}

export function mountNotices() {
  watch(["problem"], ({ problem }) => {
    const box = byId("problem");
    box.hidden = !problem;
    if (!problem) return;
    const heading = element("strong", {}, HEADINGS[problem.code] ?? "That did not work.");
    box.replaceChildren(heading, " ", capitalised(problem.detail), ...remedies(problem));
    box.scrollIntoView({ block: "nearest" });
  });

  watch(["job"], ({ job }) => {
    const items = (job?.warnings ?? []).map(({ detail }) =>
      element("li", {}, element("strong", {}, "Warning: "), detail),
    );
    byId("warnings").hidden = items.length === 0;
    byId("warnings").replaceChildren(...items);
  });
}
