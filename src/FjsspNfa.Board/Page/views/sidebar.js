// Beside the chart: how good the plan is, the panel that is open, and the late orders.

import { selectedBar, selectOrder } from "../actions.js";
import { html, keyed, nothing } from "../libraries.js";
import { state } from "../store.js";
import { barPanel } from "./bar-panel.js";
import { formPanel } from "./forms.js";
import { orderPanel } from "./order-panel.js";
import { button, count, figureList, warningList } from "./parts.js";
import { offerPanel } from "./step.js";

/** @import { Board, Order } from "../wire.js" */
/** @import { Plan } from "../plan.js" */

/** The search finds the others. */
const mostListed = 150;

/** Two of these stay while a panel needs the room. */
const chiefFigures = ["Finish", "Late orders", "Objective", "Gap"];

/** @param {Board} board @param {Plan} plan */
export function sidebar(board, plan) {
  const [bar, order, { form }] = [selectedBar(), plan.orderNamed(state.order), state];
  const open = form ? keyed(form, formPanel(plan, form))
    : bar ? barPanel(plan, bar)
    : order ? orderPanel(plan, order)
    : null;
  const { figures } = plan.data;
  const leading = open ? figures.filter(({ label }) => chiefFigures.includes(label)).slice(-2) : figures;
  return html`
    <aside>
      ${figureList(leading, "figures")}
      ${open ? nothing : html`<p class="note verdict">${plan.data.verdict}</p>${warningList(plan.data.warnings)}`}
      ${breaches(plan)}
      ${board.offer ? offerPanel(board.offer) : nothing}
      ${open}
      ${state.query.trim() ? found(plan) : late(plan)}
    </aside>`;
}

/** @param {Plan} plan */
function breaches({ data: { breaches } }) {
  return breaches.length === 0 ? nothing : html`
    <div class="notice breaches" role="alert">
      <b>This plan breaks ${count(breaches.length, "rule")}. None was found that keeps all.</b>
      ${breaches.map(({ message, job, position }) => html`
        <p>${message} ${job && position ? button("Unpin", { type: "unpin", job, position }, "top") : nothing}</p>`)}
    </div>`;
}

/** @param {Plan} plan */
function found(plan) {
  const orders = plan.find(state.query);
  return orderList(plan, `${count(orders.length, "order")} found`, orders);
}

/** @param {Plan} plan */
function late(plan) {
  if (plan.orders.every(order => order.due === undefined)) {
    return orderList(plan, "Orders, the last first", plan.orders.toSorted((one, other) => other.end - one.end));
  }
  return orderList(plan, plan.late.length > 0 ? "Late orders" : "Every order is on time", plan.late);
}

/** @param {Plan} plan @param {string} title @param {Order[]} orders */
function orderList(plan, title, orders) {
  const item = (/** @type {Order} */ order) => html`
    <li>
      <button aria-current=${order.id === state.order} @click=${() => selectOrder(order)}>
        <b>${order.id}</b>
        ${order.lateBy ? html`<span class="is-late">${order.lateBy} late</span>`
          : html`<span>${plan.times.point(order.end)}</span>`}
        ${order.labels.length > 0 ? html`<small>${order.labels.join(" · ")}</small>` : nothing}
      </button>
    </li>`;
  return html`
    <section class="orders">
      <h2>${title}</h2>
      <ol>${orders.slice(0, mostListed).map(item)}</ol>
      ${orders.length <= mostListed ? nothing
        : html`<p class="note">And ${orders.length - mostListed} more. The search finds them.</p>`}
    </section>`;
}
