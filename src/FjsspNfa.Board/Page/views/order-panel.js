// An order: when it ends, why, and its chain of steps.

import { focus, openForm, selectBar } from "../actions.js";
import { html, nothing } from "../libraries.js";
import { asked } from "../server.js";
import { state } from "../store.js";
import { button, figureList, panel, refusalAt } from "./parts.js";

/** @import { Bar, Order, OrderDetails } from "../wire.js" */
/** @import { Plan } from "../plan.js" */

/**
 * Nothing until the server has answered.
 * @param {Plan} plan
 * @param {Order} order
 */
export function detailsOf(plan, order) {
  return /** @type {OrderDetails | undefined} */ (asked(`order?id=${encodeURIComponent(order.id)}`, plan.id));
}

/** @param {Plan} plan @param {Order} order */
export function orderPanel(plan, order) {
  return panel(order.id, orderFacts(plan, order));
}

/** @param {Plan} plan @param {Order} order */
export function orderFacts(plan, order) {
  const [{ times }, details, bars] = [plan, detailsOf(plan, order), plan.barsOf(order)];
  const dates = [
    ...order.due === undefined ? [] : [{ label: "Due", text: times.point(order.due) }],
    { label: "Finished", text: times.point(order.end) },
  ];
  return html`
    <p class="why">
      ${order.lateBy ? html`<b class="is-late">${order.lateBy} late.</b>`
        : order.due === undefined ? nothing : html`<b>On time.</b>`}
      ${order.lateInAnyPlanBy ? `No plan can save it: it is at least ${order.lateInAnyPlanBy} late.` : nothing}
      ${details ? `It waits most for ${details.cause}.` : nothing}
    </p>
    ${figureList([...dates, ...details?.labels ?? []], "terms")}
    <ol class="chain">${bars.map(bar => link(plan, bar))}</ol>
    <p class="buttons">
      <button @click=${() => openForm("due", order.id)}>Change due date</button>
      ${bars[bars.length - 1].fixed ? nothing : button("How soon?", { type: "promise", job: order.id }, "order")}
    </p>
    ${refusalAt("order")}`;
}

/** @param {Plan} plan @param {Bar} bar */
function link(plan, bar) {
  function go() {
    selectBar(bar);
    focus(".plot");
  }
  return html`
    <li>
      <button aria-current=${plan.keyOf(bar) === state.bar} @click=${go}>
        <b>${plan.stepOf(bar)}</b><span>${plan.chart.machines[bar.machine]}</span>
        <small>${plan.times.span(bar.start, bar.end)}${bar.pin ? ", pinned" : bar.fixed ? ", begun" : ""}</small>
      </button>
    </li>`;
}
