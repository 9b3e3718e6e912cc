// The API key: asked for when the service wants one, and kept for this tab alone.

import { ask, byId } from "./dom.js";

const STORED_AS = "mbv-api-key";
const change = byId("change-key");

/** @returns {Record<string, string>} */
export function keyHeader() {
  const key = sessionStorage.getItem(STORED_AS);
  return key ? { Authorization: `Bearer ${key}` } : {};
}

/** Tells whether the user gave a key. */
export function askForKey() {
  const refused = sessionStorage.getItem(STORED_AS) !== null;
  return prompt(refused ? "The service refused that key." : "This service needs an API key.");
}

/** @param {string} reason */
async function prompt(reason) {
  const input = byId("key", HTMLInputElement);
  byId("key-reason").textContent = reason;
  input.value = "";
  if (!(await ask(byId("key-dialog", HTMLDialogElement)))) return false;
  sessionStorage.setItem(STORED_AS, input.value.trim());
  change.hidden = false;
  return true;
}

export function mountKey() {
  change.hidden = sessionStorage.getItem(STORED_AS) === null;
  change.onclick = () => prompt("Each key sees only its own jobs.");
}
