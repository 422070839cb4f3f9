// The page while there is no plan.

import { html } from "../libraries.js";
import { button, refusalAt } from "./parts.js";

/** @import { Board } from "../wire.js" */

export function chooseFiles() {
  document.getElementById("files")?.click();
}

/** @param {Board} board */
export function start(board) {
  if (board.search) return html`<main class="start"><h1>Looking for a first plan…</h1></main>`;
  return html`
    <main class="start">
      <h1>Plan your shop</h1>
      <div class="drop">
        <p class="lead">Drop a workbook, CSV files or JSON here</p>
        <p>Your planning system's export will do as it is. The board asks what it cannot tell.</p>
        <button class="primary" @click=${chooseFiles}>Choose files</button>
        ${refusalAt("files")}
      </div>
      <p>Or try a machine shop with 60 orders: ${button("Open the example", { type: "openExample" }, "files")}</p>
      <p class="note">Your files stay on this computer, and are never changed.</p>
    </main>`;
}
