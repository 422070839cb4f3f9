// What the page shows. The server owns the board and its plan; the rest is this window's own.

/** @import { Board, Reply } from "./wire.js" */
/** @import { Plan } from "./plan.js" */

/** @typedef {"machines" | "people" | "orders" | "load" | "scenarios"} View */
/** @typedef {"away" | "overtime" | "order" | "due" | "now" | "print"} FormKind */

/**
 * Where on the page a command was given, and so where its progress and its refusal appear.
 * @typedef {"top" | "chart" | "files" | "reading" | "scenarios"
 *   | "form" | "place" | "progress" | "order" | "offer"} Place
 */

/**
 * @typedef {object} State
 * @property {Board | null} board
 * @property {Plan | null} plan
 * @property {boolean} isConnected
 * @property {View} view
 * @property {string | null} order The id of the selected order.
 * @property {string | null} bar The key of the selected bar.
 * @property {string | null} machine The one that is chosen in that bar's panel, before it is moved there.
 * @property {{kind: FormKind, subject?: string} | null} form
 * @property {string} query
 * @property {boolean} foldsClosedTime
 * @property {boolean} isFileOver
 * @property {Place | null} pending
 * @property {{place: Place, text: string, instead?: Reply["instead"]} | null} refusal
 */

/** @type {State} */
export const state = {
  board: null,
  plan: null,
  isConnected: true,
  view: "machines",
  order: null,
  bar: null,
  machine: null,
  form: null,
  query: "",
  foldsClosedTime: true,
  isFileOver: false,
  pending: null,
  refusal: null,
};

/** @type {Set<() => void>} */
const listeners = new Set();

/** @param {Partial<State>} changes */
export function update(changes = {}) {
  Object.assign(state, changes);
  for (const listener of [...listeners]) listener();
}

/** @param {() => void} listener */
export function onUpdate(listener) {
  listeners.add(listener);
}

/** @param {() => boolean} holds @returns {Promise<void>} */
export function until(holds) {
  return new Promise(resolve => {
    const look = () => {
      if (!holds()) return;
      listeners.delete(look);
      resolve();
    };
    listeners.add(look);
    look();
  });
}
