// Under the map: which group and which cut to show, and what the tree on show does.

/** @import { Site } from "../network.js" */
/** @import { Tree } from "../shown.js" */
/** @import { State } from "../state.js" */
import { byId } from "../dom.js";
import { obstacleOf } from "../obstacle.js";
import { SHOWN, groupOf, shownAnswer, shownTree } from "../shown.js";
import { state, unitOf, update, watch } from "../state.js";
import { counted, length, listed, shortened } from "../words.js";

const [groups, cuts] = ["shown-group", "shown-cut"].map((id) => byId(id, HTMLSelectElement));

/** @param {Site[]} sites */
const names = (sites) => listed(sites.map(({ name }) => name));

/** @param {Tree} tree */
function afterTheCut({ cut, dark, unreachable }) {
  const others = dark.filter((site) => !unreachable.includes(site));
  const besides =
    others.length > 0 ? ` So the plan has no backup, and leaves ${names(others)} dark too.` : "";
  return {
    unused: "The tree does not use it, and stays as it is.",
    backup: "A backup tree lights every destination, with no further splitter.",
    unplanned: `${counted(dark.length, "site")} left dark: ${names(dark)}. Survive any cut would plan a backup.`,
    unprotected: `Left dark, with no path within the limits: ${names(unreachable)}.${besides}`,
  }[cut ?? "unused"];
}

/** What the tree on show is, and how far it reaches. @param {State} state */
export function describeView(state) {
  const tree = obstacleOf(state) ? null : shownTree(state);
  if (!tree) return "";
  const { source, farthest, longest, hasLengths, ways } = tree;
  const said = state.view.cut
    ? [`${shortened(state.view.cut.name, 70)} is cut. ${afterTheCut(tree)}`]
    : [];
  if (source && farthest && longest.length > 0) {
    const far = hasLengths ? `${length(ways.get(farthest)?.distance ?? 0, unitOf(state))} in ` : "";
    said.push(
      `Longest path: ${names([source])} to ${names([farthest])}, ${far}${counted(longest.length, "hop")}.`,
    );
  }
  return said.join(" ");
}

/** The links of the group's normal tree, since no other cut changes it. @param {State} state */
function cutChoices(state) {
  const [answer, { network, view }] = [shownAnswer(state), state];
  if (!answer?.result.trees || !network) return [];
  const name = groupOf(answer.solved, view.group).name ?? null;
  const { trees, unprotected = [] } = answer.result;
  const open = new Set(
    unprotected.filter(({ scenario }) => scenario === name).map(({ link }) => network.link(link)),
  );
  const normal = trees.find(({ scenario }) => scenario === name)?.tree ?? [];
  const links = new Set([
    ...normal.map((ends) => network.link(ends)),
    ...(view.cut ? [view.cut] : []),
  ]);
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
