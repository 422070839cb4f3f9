// What several parts of the page can do: select, open a form, and move or pin a bar.

import { send } from "./server.js";
import { state, update } from "./store.js";

/** @import { Bar, Command, Order } from "./wire.js" */
/** @import { Plan } from "./plan.js" */
/** @import { FormKind, Place } from "./store.js" */

export function selectedBar() {
  return state.plan?.byKey.get(state.bar ?? "");
}

/** @param {Bar} bar */
export function selectBar(bar) {
  const plan = /** @type {Plan} */ (state.plan);
  update({ bar: plan.keyOf(bar), order: plan.orderOf(bar)?.id ?? null, machine: null, form: null, refusal: null });
}

/** @param {Order} order */
export function selectOrder(order) {
  const hasChart = state.view !== "load" && state.view !== "scenarios";
  update({ order: order.id, bar: null, form: null, refusal: null, view: hasChart ? state.view : "machines" });
}

export function closePanel() {
  const hadFocus = document.activeElement?.closest(".panel");
  update(state.form ? { form: null, refusal: null } : { order: null, bar: null, refusal: null });
  if (hadFocus) focus(".plot");
}

/** @param {FormKind} kind @param {string} [subject] The machine, the person or the order that it is about. */
export function openForm(kind, subject) {
  update({ form: { kind, subject }, refusal: null, view: state.view === "scenarios" ? "machines" : state.view });
  focusPanel();
}

export function focusPanel() {
  focus(".panel :is(select, input, button.primary)");
}

/** @param {string} selector */
export function focus(selector) {
  /** @type {HTMLElement | null} */ (document.querySelector(selector))?.focus();
}

/**
 * @param {Bar} bar An operation or a task.
 * @param {{machine: string, start?: string, person?: string}} to
 * @param {Place} place
 */
export function move(bar, { machine, start, person }, place) {
  const order = state.plan?.orderOf(bar);
  return sendFor(bar, place, order
    ? { type: "move", job: order.id, position: bar.position, machine, start, person }
    : { type: "moveTask", machine, task: bar.position, occurrence: bar.occurrence, start: start ?? `${bar.start}` });
}

/**
 * Pins a bar where it is, or frees it.
 * @param {Bar} bar
 * @param {Place} place
 */
export function togglePin(bar, place) {
  const plan = /** @type {Plan} */ (state.plan);
  const [order, machine] = [plan.orderOf(bar), plan.chart.machines[bar.machine]];
  if (!bar.pin) return move(bar, { machine, start: `${bar.start}` }, place);
  return send(
    order ? { type: "unpin", job: order.id, position: bar.position }
      : { type: "unpinTask", machine, task: bar.position },
    place);
}

/**
 * An occurrence that is pinned becomes its machine's last task, and stays selected as that.
 * @param {Bar} bar
 * @param {Place} place
 * @param {Command} command
 */
async function sendFor(bar, place, command) {
  const isDone = await send(command, place);
  const tasks = state.plan?.chart.bars.filter(each => each.window && each.pin && each.machine === bar.machine) ?? [];
  if (isDone && bar.occurrence && tasks.length > 0) {
    selectBar(tasks.reduce((last, each) => each.position > last.position ? each : last));
  }
  return isDone;
}
