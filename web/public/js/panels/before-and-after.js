// What the last change did to the plan.

/** @import { Answer, State } from "../state.js" */
/** @import { Id } from "../types.js" */
import { byId, row } from "../dom.js";
import { returnTo } from "../editing.js";
import { isPriced } from "../options.js";
import { toBuy } from "../shown.js";
import { state, unitOf, update, watch } from "../state.js";
import { NOT_MINIMISED, measures } from "../verdict.js";
import { namesOf, number } from "../words.js";

/** @type {(answer: Answer, priced: boolean, unit: string) => Map<string, string>} */
function column({ result, solved }, priced, unit) {
  /** @type {[string, string][]} */
  const cells = [["To buy", number(toBuy(result, solved).length)]];
  if (priced) cells.push(["Cost", number(result.cost)]);
  cells.push(["Proved least", result.optimal ? "Yes" : "No"]);
  // Where a figure was not minimised, a change in it says nothing of the what-if.
  for (const [name, value, standing] of measures(result, unit)) {
    cells.push([name, standing === NOT_MINIMISED ? `${value}*` : value]);
  }
  return new Map(cells);
}

/** @type {(state: State, both: Answer[]) => string} */
function difference(state, both) {
  const [old, now] = both.map(({ result, solved }) => toBuy(result, solved));
  /** @type {(verb: string, sites: Id[], others: Set<Id>) => string[]} */
  const said = (verb, sites, others) => {
    const own = sites.filter((id) => !others.has(id));
    return own.length > 0 ? [`${verb} ${namesOf(state, own)}.`] : [];
  };
  return (
    [...said("Adds", now, new Set(old)), ...said("Drops", old, new Set(now))].join(" ") ||
    "The same splitters."
  );
}

export function mountBeforeAndAfter() {
  byId("show-before").onclick = () => update({ view: { before: !state.view.before } });
  byId("go-back").onclick = () => state.before && returnTo(state.before.solved);

  watch(["before", "result", "view", "busy"], (state) => {
    const { before, job, solved, result, busy } = state;
    byId("before-and-after").hidden = !before || !job || busy || state.view.point !== undefined;
    byId("show-before").ariaPressed = String(Boolean(state.view.before));
    if (!before || !job) return;
    const both = result ? [before, { job, solved, result }] : [before];
    const priced = both.some((answer) => isPriced(answer.solved));
    const [old, now] = both.map((answer) => column(answer, priced, unitOf(state)));
    const names = new Set([...old.keys(), ...(now?.keys() ?? [])]);
    const rows = [...names].map((name) =>
      row(name, old.get(name) ?? "–", now ? (now.get(name) ?? "–") : "None found"),
    );
    byId("before-rows").replaceChildren(...rows);
    byId("not-minimised").hidden = !rows.some(({ textContent }) => textContent?.includes("*"));
    byId("difference").textContent = now ? difference(state, both) : "";
    byId("show-before").hidden = !result || !state.network;
  });
}
