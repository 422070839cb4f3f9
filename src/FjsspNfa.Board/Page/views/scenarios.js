// The scenarios side by side.

import { html, nothing } from "../libraries.js";
import { asked, send } from "../server.js";
import { update } from "../store.js";
import { button, count, field, form, waiting } from "./parts.js";

/** @import { Board, Comparison } from "../wire.js" */

/** Of each scenario. */
const mostSteps = 8;

/** @param {Board} board */
export function scenarios(board) {
  const comparison = /** @type {Comparison | undefined} */ (asked("scenarios", `${board.revision} ${board.step?.id}`));
  return html`
    <div class="sheet scenarios" tabindex="0" role="region" aria-label="Scenarios">
      <p>A scenario begins as a copy of the plan that is shown. Try things in it, and adopt it if it does better.</p>
      ${form("scenarios", html`
        ${field("Name", html`<input name="name" placeholder="Saturday shift" maxlength="60" required>`)}
        <button class="primary">New scenario</button>`,
      value => thenChart(send({ type: "newScenario", name: value("name") ?? "" }, "scenarios")))}
      ${comparison ? table(comparison, board.scenarios[board.shown]) : waiting("Comparing…")}
    </div>`;
}

/** @param {Promise<boolean>} command */
async function thenChart(command) {
  if (await command) update({ view: "machines" });
}

/** @param {Comparison} comparison @param {string} shown */
function table({ columns, orders, moreOrders }, shown) {
  const labels = [...new Set(columns.flatMap(column => column.figures.map(figure => figure.label)))];
  const row = (/** @type {string} */ title, /** @type {unknown[]} */ cells) =>
    html`<tr><th scope="row">${title}</th>${cells.map(cell => html`<td>${cell}</td>`)}</tr>`;
  return html`
    <table>
      <thead>
        <tr><td></td>${columns.map(({ name }) => html`<th>${name}${name === shown ? " (shown)" : ""}</th>`)}</tr>
      </thead>
      <tbody>
        ${row("", columns.map(({ name }, index) => actions(name, index === 0)))}
        ${labels.map(label =>
          row(label, columns.map(({ figures }) => figures.find(each => each.label === label)?.text)))}
        ${columns.length > 1 ? row("Its own steps", columns.map(({ steps }) => stepList(steps))) : nothing}
        ${orders.length === 0 ? nothing
          : html`<tr><th colspan=${columns.length + 1} class="part">Orders that fare differently</th></tr>`}
        ${orders.map(({ id, fates }) => row(id, fates))}
      </tbody>
    </table>
    ${moreOrders > 0 ? html`<p class="note">And ${count(moreOrders, "order")} that differ less.</p>` : nothing}`;
}

/** @param {string} name @param {boolean} isMain */
function actions(name, isMain) {
  const remove = () =>
    confirm(`Delete ${name}? That cannot be undone.`) && send({ type: "deleteScenario", name }, "scenarios");
  return html`
    <span class="buttons">
      <button @click=${() => thenChart(send({ type: "showScenario", name }, "scenarios"))}>Show</button>
      ${isMain ? nothing : html`
        ${button("Adopt", { type: "adoptScenario", name }, "scenarios", "primary")}
        <button @click=${remove}>Delete</button>`}
    </span>`;
}

/** @param {string[]} steps */
function stepList(steps) {
  return steps.length === 0 ? "None" : html`
    <ol start=${Math.max(0, steps.length - mostSteps) + 1}>
      ${steps.slice(-mostSteps).map(step => html`<li>${step}</li>`)}
    </ol>`;
}
