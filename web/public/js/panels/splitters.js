// The splitters to buy, with their prices to edit.

/** @import { State } from "../state.js" */
/** @import { Id } from "../types.js" */
import { button, byId, keepingFocus, row, showNumber } from "../dom.js";
import { priceOf } from "../options.js";
import { priceField } from "../price-field.js";
import { checkNeed, purchasesOf } from "../purchases.js";
import { SHOWN, shownAnswer } from "../shown.js";
import { isOutOfDate, report, state, summaryOf, watch } from "../state.js";
import { nameOf, number, shortened } from "../words.js";

const MOST_LISTED = 100;

let checking = new AbortController();

/** @type {(state: State, visit: (id: Id) => void) => void} */
function show(state, visit) {
  const purchases = purchasesOf(state);
  byId("results").hidden = !summaryOf(state);
  byId("splitter-table").hidden = purchases.length === 0;
  const listed = purchases.slice(0, MOST_LISTED);
  const rows = listed.map(({ id, fanOut, need }, at) => {
    const name = shortened(nameOf(state, id));
    const go = button(name, () => visit(id), { id: `splitter-${at}`, className: "link" });
    const price = Object.assign(priceField(id, name), { id: `price-${at}` });
    const paid = number(priceOf(shownAnswer(state)?.solved ?? {}, id) ?? 1);
    return row(state.network ? go : name, `1×${fanOut}`, state.view.before ? paid : price, need);
  });
  byId("splitter-rows").replaceChildren(...rows);
  const more = purchases.length - rows.length;
  const none = shownAnswer(state) ? "None." : "No tree to show.";
  const rest = more > 0 ? `And ${number(more)} more, in the downloads.` : "";
  byId("more-splitters").textContent = rows.length > 0 || state.busy ? rest : none;
  byId("check-need").hidden =
    state.busy || !state.network || listed.every(({ need }) => need !== "Unknown");
}

/** @param {() => void} redraw */
async function checkAll(redraw) {
  const answer = shownAnswer(state);
  checking.abort();
  const { signal } = (checking = new AbortController());
  for (const { id, need } of purchasesOf(state).slice(0, MOST_LISTED)) {
    if (!answer || need !== "Unknown") continue;
    byId("check-status").textContent = `Checking ${shortened(nameOf(state, id))}…`;
    await checkNeed(answer, id, signal).catch((error) => signal.aborted || Promise.reject(error));
    if (signal.aborted) return;
    redraw();
  }
}

/** @param {(id: Id) => void} visit */
export function mountSplitters(visit) {
  const redraw = () => keepingFocus(() => show(state, visit));
  byId("check-need").onclick = () =>
    checkAll(redraw)
      .catch(report)
      .finally(() => (byId("check-status").textContent = ""));

  watch([...SHOWN, "busy", "inspection", "title"], () => {
    checking.abort();
    show(state, visit);
  });
  watch(["options", "solved"], (state) => {
    byId("splitters-outdated").hidden = !isOutOfDate(state);
    for (const field of document.querySelectorAll("input")) {
      if (field.dataset.site) showNumber(field, priceOf(state.options, field.dataset.site));
    }
  });
}
