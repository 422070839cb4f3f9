// The whole page: which view it has, and the bars around that.

import { html, nothing } from "../libraries.js";
import { upload } from "../server.js";
import { state } from "../store.js";
import { loadTable } from "./load.js";
import { refusalAt, waiting } from "./parts.js";
import { reading } from "./reading.js";
import { scenarios } from "./scenarios.js";
import { sidebar } from "./sidebar.js";
import { start } from "./start.js";
import { lastStep } from "./step.js";
import { toolbar } from "./toolbar.js";
import { viewBar } from "./view-bar.js";

/** @import { Board } from "../wire.js" */
/** @import { Chart } from "../chart/chart.js" */

/** @param {Chart} chart */
export function page(chart) {
  const { board, isConnected, isFileOver, pending } = state;
  return html`
    ${board ? toolbar(board) : nothing}
    <div class="alerts">
      ${isConnected ? nothing : html`
        <p class="notice offline" role="alert">
          <b>The board has stopped answering.</b> Every step is saved. Start <code>fjssp serve</code> again, and this
          page goes on.
        </p>`}
      ${board?.fault ? html`<p class="notice fault" role="alert">${board.fault}</p>` : nothing}
      ${pending === "files" ? waiting("Reading the files…") : nothing}
      ${refusalAt("top")}${state.plan || board?.reading ? refusalAt("files") : nothing}
    </div>
    ${board ? content(board, chart) : nothing}
    <input id="files" type="file" multiple hidden @change=${onFilesChosen}>
    ${isFileOver ? html`<div class="veil">Drop to read the shop</div>` : nothing}`;
}

/** @param {Board} board @param {Chart} chart */
function content(board, chart) {
  const { plan } = state;
  if (board.reading) return reading(board.reading);
  if (!plan) return start(board);
  if (state.view === "people" && plan.people.length === 0) state.view = "machines";
  return html`
    <main class="board">
      <div class="stage">
        ${viewBar(plan, chart)}
        ${state.view === "load" ? loadTable(plan) : state.view === "scenarios" ? scenarios(board) : chart.scroller}
        ${board.step ? lastStep(board.step) : nothing}
      </div>
      ${sidebar(board, plan)}
    </main>`;
}

/** @param {Event} event */
function onFilesChosen({ target }) {
  const input = /** @type {HTMLInputElement} */ (target);
  if (input.files?.length) upload(input.files);

  // Tomorrow's export has the same name, and choosing it must count as a change.
  input.value = "";
}
