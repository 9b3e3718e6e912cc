// Under the map: which group and which cut to show, and what the tree on show does.

/** @import { State } from "../state.js" */
import { describeView } from "../descriptions.js";
import { byId } from "../dom.js";
import { SHOWN, groupOf, shownAnswer } from "../shown.js";
import { state, update, watch } from "../state.js";
import { shortened } from "../words.js";

const [groups, cuts] = ["shown-group", "shown-cut"].map((id) => byId(id, HTMLSelectElement));

/** The links of the group's normal tree, since no other cut changes it. @param {State} state */
function cutChoices(state) {
  const [answer, { network, view }] = [shownAnswer(state), state];
  if (!answer?.result.trees || !network) return [];
  const name = groupOf(answer.solved, view.group).name ?? null;
  const { trees, unprotected = [] } = answer.result;
  const open = new Set(
    unprotected
      .filter(({ scenario, failure }) => scenario === name && failure.kind === "link")
      .map(({ failure }) => network.link(failure.links[0])),
  );
  const normal = trees.find(({ scenario }) => scenario === name)?.tree_links ?? [];
  const links = new Set([...normal.map((id) => network.link(id)), ...(view.cut ? [view.cut] : [])]);
  return [...links]
    .sort((a, b) => a.name.localeCompare(b.name))
    .map(
      (link) =>
        new Option(
          `${shortened(link.name, 60)}${open.has(link) ? " (unprotected)" : ""}`,
          String(link.index),
        ),
    );
}

export function mountViews() {
  groups.onchange = () => update({ view: { ...state.view, group: groups.value } });
  cuts.onchange = () =>
    update({ view: { ...state.view, cut: state.network?.links[parseInt(cuts.value)] } });
  byId("mend").onclick = () => update({ view: { ...state.view, cut: undefined } });

  watch([...SHOWN, "problem"], (state) => {
    const { solved = {}, result } = shownAnswer(state) ?? {};
    const { scenarios = [] } = solved;
    groups.replaceChildren(...scenarios.map(({ name }) => new Option(shortened(name), name)));
    groups.value = groupOf(solved, state.view.group).name ?? "";
    cuts.replaceChildren(new Option("None", ""), ...cutChoices(state));
    cuts.value = String(state.view.cut?.index ?? "");
    byId("group-choice").hidden = scenarios.length === 0;
    byId("cut-choice").hidden = !result?.trees;
    byId("mend").hidden = !state.view.cut;
    const text = describeView(state);
    if (byId("view-text").textContent !== text) byId("view-text").textContent = text;
    byId("views").hidden = !state.network || !(text || result?.trees);
  });
}
