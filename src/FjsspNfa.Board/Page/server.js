// All talk with the server. The page learns of every change by one request that waits for it, also of its own.

import { Plan } from "./plan.js";
import { state, until, update } from "./store.js";

/** @import { Board, Command, Reply } from "./wire.js" */
/** @import { Place } from "./store.js" */

const retryMilliseconds = 500;

/** Commands go one after the other, so that each names the revision that the one before has made. */
let queue = Promise.resolve(true);

/** @type {Map<string, {version: string, value?: unknown}>} */
const answers = new Map();

/** Keeps the page up to date for as long as it lives. */
export async function follow() {
  for (;;) {
    // A browser allows only six connections to a server, so a tab that nobody sees gives its own up.
    await until(() => !document.hidden);
    const hiding = new AbortController();
    document.addEventListener("visibilitychange", () => hiding.abort(), { signal: hiding.signal });
    const board = await nextBoard(hiding.signal);
    if (board) {
      const plan = board.plan ? new Plan(board.plan) : board.step ? state.plan : null;
      update({ board, plan, isConnected: true });
    } else if (!hiding.signal.aborted) {
      update({ isConnected: false });
      await new Promise(resolve => setTimeout(resolve, retryMilliseconds));
    }
    hiding.abort();
  }
}

/** @param {AbortSignal} signal @returns {Promise<Board | null>} */
async function nextBoard(signal) {
  const after = state.isConnected ? state.board?.stamp : undefined;
  const query = new URLSearchParams({ after: after ?? "", plan: state.plan?.id ?? "" });
  const response = await fetch(`board?${query}`, { signal }).catch(() => null);
  return response?.ok ? response.json().catch(() => null) : null;
}

/**
 * @param {Command} command
 * @param {Place} place
 * @returns {Promise<boolean>} Whether it was done, once that is shown.
 */
export function send(command, place) {
  return post("command", JSON.stringify(command), place);
}

/** @param {Iterable<File>} files */
export function upload(files) {
  const form = new FormData();
  for (const file of files) form.append("file", file);
  return post("files", form, "files");
}

/** @param {string} address @param {BodyInit} body @param {Place} place */
function post(address, body, place) {
  return queue = queue.then(async () => {
    update({ pending: place, refusal: null });
    const lost = address === "files"
      ? "The files did not reach the board. Choose files and not their folder, and close any that is being saved."
      : "The board did not answer. Once it is back, see whether this was done.";
    /** @type {Reply} */
    const reply = await fetch(`${address}?revision=${state.board?.revision}`, { method: "POST", body })
      .then(response => response.json())
      .catch(() => ({ revision: 0, refusal: lost }));
    await until(() => !state.isConnected || document.hidden || (state.board?.revision ?? 0) >= reply.revision);
    update({ pending: null, refusal: reply.refusal ? { place, text: reply.refusal, instead: reply.instead } : null });
    return !reply.refusal;
  });
}

/**
 * What the server says at an address. Until the answer for this version is there, it is the one before, or nothing.
 * @param {string} address
 * @param {string} version
 * @returns {unknown}
 */
export function asked(address, version) {
  const known = answers.get(address);
  if (known?.version !== version && state.isConnected) {
    const entry = { version, value: known?.value };
    answers.set(address, entry);
    fetch(address).then(async response => {
      const answer = await response.json();
      entry.value = response.ok ? answer : undefined;
      update(response.ok ? {} : { refusal: { place: "top", text: answer.refusal } });
    }, () => answers.delete(address));
  }
  return answers.get(address)?.value;
}
