// The bar above the chart: what to look at, and how.

import { selectOrder } from "../actions.js";
import { keyHelp } from "../chart/keys.js";
import { html, nothing, svg } from "../libraries.js";
import { state, update } from "../store.js";
import { figureList, menu, valueOf } from "./parts.js";

/** @import { Chart } from "../chart/chart.js" */
/** @import { Plan } from "../plan.js" */
/** @import { View } from "../store.js" */

const bar = svg`<rect class="c0" x="2" y="3" width="28" height="12"/>`;

/** @type {[string, unknown][]} */
const legend = [
  ["Work, in its order's colour", bar],
  ["Setup", svg`<path class="c0" d="M14 3h16v12h-16z"/><rect class="setup" x="2" y="6" width="12" height="6"/>`],
  ["After the due date", svg`${bar}<rect class="late" x="12" y="0" width="18" height="4"/>`],
  ["Pinned", svg`${bar}<circle class="path" cx="4" cy="4" r="4"/><path class="path" d="M3 4h2v11h-2z"/>`],
  ["Moved by the last step", svg`${bar}<rect class="moved" x="2" y="3" width="28" height="12"/>`],
  ["Begun", svg`<g class="fixed">${bar}</g><rect class="window" x="2" y="3" width="28" height="12"/>`],
  ["Maintenance", svg`<rect class="maintenance" x="2" y="3" width="28" height="12"/>`],
  ["Service by use", svg`<rect class="service" x="2" y="3" width="28" height="12"/>`],
  ["Closed or away", svg`<rect class="closed" x="2" y="0" width="28" height="18"/>`],
  ["Due date", svg`<path class="path" d="M16 3l6 6l-6 6l-6 -6z"/>`],
];

/** @param {Plan} plan @param {Chart} chart */
export function viewBar(plan, chart) {
  const tab = (/** @type {string} */ text, /** @type {View} */ view) =>
    html`<button aria-pressed=${state.view === view} @click=${() => update({ view, refusal: null })}>${text}</button>`;
  return html`
    <nav class="view-bar">
      <span class="group">
        ${tab("Machines", "machines")}${plan.people.length > 0 ? tab("People", "people") : nothing}
        ${tab("Orders", "orders")}${tab("Load", "load")}${tab("Scenarios", "scenarios")}
      </span>
      <input class="search" type="search" placeholder="Find orders" aria-label="Find orders" .value=${state.query}
        @input=${(/** @type {Event} */ event) => update({ query: valueOf(event), order: null, bar: null })}
        @keydown=${(/** @type {KeyboardEvent} */ event) => event.key === "Enter" && selectNextFound(plan)}>
      <span class="gap"></span>
      ${state.view === "load" || state.view === "scenarios" ? nothing : controls(plan, chart)}
    </nav>`;
}

/** @param {Plan} plan */
function selectNextFound(plan) {
  const found = plan.find(state.query);
  const next = found[(found.findIndex(order => order.id === state.order) + 1) % found.length];
  if (next) selectOrder(next);
}

/** @param {Plan} plan @param {Chart} chart */
function controls(plan, chart) {
  return html`
    ${plan.chart.folds.length === 0 ? nothing : html`
      <label title="Draws nights and weekends narrow">
        <input type="checkbox" .checked=${state.foldsClosedTime}
          @change=${() => update({ foldsClosedTime: !state.foldsClosedTime })}> Fold nights
      </label>`}
    <span class="group">
      <button aria-label="Zoom out" @click=${() => chart.zoomBy(0.5)}>−</button>
      <button aria-label="Zoom in" @click=${() => chart.zoomBy(2)}>+</button>
      <button @click=${() => chart.viewport.beginAt(plan.now)}>Now</button>
      <button @click=${() => chart.showAll()}>All</button>
    </span>
    ${menu("Key", html`
      <ul class="legend">
        ${legend.map(([text, shape]) => html`<li><svg viewBox="0 0 32 18">${shape}</svg>${text}</li>`)}
      </ul>
      ${figureList(keyHelp.map(([label, text]) => ({ label, text })), "terms")}`)}`;
}
