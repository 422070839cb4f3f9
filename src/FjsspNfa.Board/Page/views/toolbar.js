// The top bar: all that can be done to the plan as a whole.

import { openForm } from "../actions.js";
import { html, keyed, nothing } from "../libraries.js";
import { send } from "../server.js";
import { state } from "../store.js";
import { button, liveOptions, menu, valueOf } from "./parts.js";
import { chooseFiles } from "./start.js";

/** @import { Board } from "../wire.js" */
/** @import { Plan } from "../plan.js" */
/** @import { FormKind } from "../store.js" */

/** @param {Board} board */
export function toolbar(board) {
  const plan = board.reading ? null : state.plan;
  return html`
    <header class="toolbar">
      <b class="shop">${plan?.data.name ?? "Planning board"}</b>
      ${board.scenarios.length > 1 && !board.reading ? scenarioMenu(board) : nothing}
      ${board.reading || !(board.step || board.redo) ? nothing : html`
        ${historyButton("Undo", "undo", board.step?.title)}${historyButton("Redo", "redo", board.redo)}`}
      <span class="gap"></span>
      ${board.search ? progress(board.search) : plan ? improve() : nothing}
      ${plan ? [changeMenu(), askMenu(), handOutMenu(plan)] : nothing}
    </header>`;
}

/** @param {Board} board */
function scenarioMenu({ scenarios, shown }) {
  const show = (/** @type {Event} */ event) => send({ type: "showScenario", name: valueOf(event) }, "top");
  return html`
    <select aria-label="Scenario" class=${shown > 0 ? "trial" : ""} @change=${show}>
      ${liveOptions(scenarios, scenarios[shown])}
    </select>`;
}

/** @param {string} text @param {"undo" | "redo"} type @param {string | undefined} step */
function historyButton(text, type, step) {
  return html`
    <button ?disabled=${!step} title=${step ? `${text}: ${step}` : nothing} @click=${() => send({ type }, "top")}>
      ${text}
    </button>`;
}

/** @param {NonNullable<Board["search"]>} search */
function progress({ title, news, seconds, limit }) {
  // The bar runs by itself, since the server speaks only when it has news.
  const pace = `animation-duration: ${limit}s; animation-delay: ${-seconds}s`;
  return html`
    <span class="running" role="status">
      <span>${title}…${news ? ` ${news}` : ""}</span>
      ${limit ? keyed(seconds, html`<span class="meter"><span .style=${pace}></span></span>`)
        : html`<progress></progress>`}
    </span>
    ${button("Stop", { type: "stop" }, "top", "primary")}`;
}

function improve() {
  const longer = Object.entries({ "For a minute": 60, "For five minutes": 300, "For half an hour": 1800 })
    .map(([text, seconds]) => button(text, { type: "improve", seconds }, "top"));
  return html`
    <span class="split">
      ${button("Improve", { type: "improve" }, "top", "primary")}
      ${menu("for longer", longer)}
    </span>`;
}

/** @param {string} text @param {FormKind} kind */
function formButton(text, kind) {
  return html`<button @click=${() => openForm(kind)}>${text}</button>`;
}

function changeMenu() {
  return menu("Change", html`
    ${formButton("Mark as away…", "away")}${formButton("Add overtime…", "overtime")}
    ${formButton("Change a due date…", "due")}${formButton("Add a rush order…", "order")}
    ${formButton("Set now…", "now")}
    <button @click=${chooseFiles}>Load a fresh export, or another shop…</button>`);
}

function askMenu() {
  return menu("Ask", html`
    ${formButton("When could a new order be done?", "order")}
    ${button("What would help most?", { type: "advise" }, "top")}`);
}

/** @param {Plan} plan */
function handOutMenu(plan) {
  const link = (/** @type {string} */ text, /** @type {string} */ file) =>
    html`<a href="download/${file}" download>${text}</a>`;
  return menu("Hand out", html`
    ${formButton("Print…", "print")}
    ${link("The plan as a workbook", "plan.xlsx")}${link("The plan as a page", "plan.html")}
    ${link("The plan as CSV", "plan.csv")}${link("The plan as JSON", "plan.json")}
    ${link("The shop as JSON", "shop.json")}
    ${plan.data.hasRecipe ? link("The recipe for its tables", "recipe.json") : nothing}`);
}
