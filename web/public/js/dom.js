// Finding and making elements. Strings always become text nodes, never markup.

/**
 * @template {Element} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [type]
 * @returns {T}
 */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof (type ?? HTMLElement))) throw new Error(`the page has no #${id}`);
  return /** @type {T} */ (/** @type {Element} */ (found));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * @param {string} text
 * @param {() => unknown} onclick
 * @param {Partial<HTMLButtonElement>} properties
 */
export function button(text, onclick, properties = {}) {
  return element("button", { type: "button", onclick, ...properties }, text);
}

/**
 * Opens a dialog, and tells whether it was accepted.
 * @param {HTMLDialogElement} dialog
 * @returns {Promise<boolean>}
 */
export function ask(dialog) {
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => resolve(dialog.returnValue !== ""), { once: true });
  });
}

/** @type {(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]) => SVGElement} */
export function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/** A table's row, whose first cell heads it. @type {(heading: Node | string, ...cells: (Node | string)[]) => HTMLElement} */
export const row = (heading, ...cells) =>
  element(
    "tr",
    {},
    element("th", { scope: "row" }, heading),
    ...cells.map((cell) => element("td", {}, cell)),
  );

/** An item of a list, with a button that removes it. @type {(content: HTMLElement, remove: () => unknown) => HTMLElement} */
export const removable = (content, remove) =>
  element(
    "li",
    {},
    content,
    button("×", remove, { className: "plain", ariaLabel: `Remove: ${content.textContent}` }),
  );

/** Leaves a field that already says so alone, since it may be half typed. @type {(field: HTMLInputElement, value?: number) => void} */
export function showNumber(field, value) {
  if (!Object.is(field.valueAsNumber, value ?? NaN)) field.value = String(value ?? "");
}

/** Opens the sections around a control, and moves to it. @param {HTMLElement} control */
export function reveal(control) {
  for (let at = control.closest("details"); at; at = at.parentElement?.closest("details") ?? null)
    at.open = true;
  control.focus();
}

/**
 * If `redraw` removes, hides or disables the control that has the focus, that goes to the control's
 * successor, or else to the nearest section that is left.
 * @param {() => void} redraw
 */
export function keepingFocus(redraw) {
  const focused = document.activeElement;
  if (!focused || focused === document.body) return redraw();
  /** @type {(Element | null)[]} */
  const sections = [];
  for (let at = focused.parentElement; at; at = at.parentElement) {
    if (at.matches("[tabindex='-1']")) sections.push(at);
  }
  redraw();
  /** @param {Element | null} candidate */
  const isUsable = (candidate) => candidate?.checkVisibility() && !candidate.matches(":disabled");
  const heir = [focused, focused.id ? document.getElementById(focused.id) : null, ...sections].find(
    isUsable,
  );
  if (heir !== focused)
    /** @type {HTMLElement | undefined} */ (heir)?.focus({ preventScroll: true });
}
