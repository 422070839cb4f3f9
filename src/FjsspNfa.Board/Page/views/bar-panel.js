// The selected bar: all that a drag can do, and its person and its progress.

import { move, togglePin } from "../actions.js";
import { html, keyed, nothing } from "../libraries.js";
import { send } from "../server.js";
import { state, update } from "../store.js";
import { detailsOf, orderFacts } from "./order-panel.js";
import { field, form, options, panel, refusalAt, timeField, valueOf } from "./parts.js";

/** @import { Bar, Order } from "../wire.js" */
/** @import { Plan } from "../plan.js" */
/** @import { Values } from "./parts.js" */

/** @type {[string, string][]} */
const pinKinds = [["start", "Machine and start"], ["machine", "Machine, at any time"]];

/** @type {[string, string][]} */
const statuses = [["open", "Not begun"], ["running", "Running"], ["done", "Done"]];

/** @param {Plan} plan @param {Bar} bar */
export function barPanel(plan, bar) {
  const order = plan.orderOf(bar);
  const facts = plan.factsOf(bar);
  const body = order ? operation(plan, bar, order)
    : bar.window ? task(plan, bar, bar.window)
    : html`<p>It falls due by use, and moves with the work around it.</p>`;
  return panel(plan.nameOf(bar), html`<p>${plan.chart.machines[bar.machine]}, ${facts.join("; ")}</p>${body}`);
}

/**
 * The fields begin afresh when the bar has moved, and otherwise keep what is being typed.
 * @param {Plan} plan
 * @param {Bar} bar
 * @param {unknown} control
 */
function fresh(plan, bar, control) {
  return keyed(JSON.stringify([plan.keyOf(bar), bar.machine, bar.start, bar.pin, bar.fixed]), control);
}

/**
 * A start that was left alone is sent as its number, which a date may not give back exactly.
 * @param {Plan} plan
 * @param {Bar} bar
 * @param {Values} value
 */
function startIn(plan, bar, value) {
  return value("start") === plan.times.field(bar.start) ? `${bar.start}` : value("start");
}

/** @param {Bar} bar */
function pinButtons(bar) {
  return html`
    <p class="buttons">
      <button class="primary">Move and pin</button>
      ${bar.pin ? html`<button type="button" @click=${() => togglePin(bar, "place")}>Unpin</button>` : nothing}
    </p>`;
}

/** @param {Plan} plan @param {Bar} bar @param {Order} order */
function operation(plan, bar, order) {
  return html`
    ${bar.fixed ? refusalAt("place") : placeForm(plan, bar, order)}
    <details class="progress" ?open=${bar.fixed !== undefined}>
      <summary>Progress</summary>
      ${progressForm(plan, bar, order)}
    </details>
    <h3>The order</h3>
    ${orderFacts(plan, order)}`;
}

/** @param {Plan} plan @param {Bar} bar @param {Order} order */
function placeForm(plan, bar, order) {
  const ways = detailsOf(plan, order)?.steps[bar.position - 1] ?? [];
  const machine = state.machine ?? plan.chart.machines[bar.machine];
  const people = ways.find(way => way.machine === machine)?.people ?? [];

  /** @type {[string, string][]} */
  const machines = (bar.can ?? []).map(index => plan.chart.machines[index]).map(id => {
    const way = ways.find(each => each.machine === id);
    return [id, way ? `${id} (takes ${way.duration})` : id];
  });
  const holds = bar.pin && bar.pin.start === undefined ? "machine" : "start";
  return form("place", html`
    ${fresh(plan, bar, html`
      ${field("Machine", html`
        <select name="machine" @change=${(/** @type {Event} */ event) => update({ machine: valueOf(event) })}>
          ${options(machines, machine)}
        </select>`)}
      ${timeField("Start", "start", plan.times, bar.start)}
      ${people.length === 0 ? nothing : keyed(machine, field("Person", html`
        <select name="person">${options([["", "Whoever is free"], ...people], bar.pin?.person)}</select>`))}
      ${field("Pin", html`
        <select name="holds">${options(pinKinds, holds)}</select>`)}`)}
    ${pinButtons(bar)}`,
  async value => {
    const start = value("holds") === "start" ? startIn(plan, bar, value) : undefined;
    if (await move(bar, { machine, start, person: value("person") }, "place")) update({ machine: null });
  });
}

/** @param {Plan} plan @param {Bar} bar @param {Order} order */
function progressForm(plan, bar, order) {
  const status = !bar.fixed ? "open" : bar.end > plan.now ? "running" : "done";
  return form("progress", html`
    ${fresh(plan, bar, html`
      ${field("Status", html`
        <select name="status">${options(statuses, status)}</select>`)}
      ${timeField("Began", "began", plan.times, undefined, { isRequired: false })}
      ${timeField("Ends", "ends", plan.times, undefined, { isRequired: false })}`)}
    <p class="note">Times that you leave out are taken from the plan. Now is ${plan.times.point(plan.now)}.</p>
    <p class="buttons"><button>Report</button></p>`,
  value => send({
    type: "report", job: order.id, position: bar.position, status: value("status") ?? status,
    start: value("began"), end: value("ends"),
  }, "progress"));
}

/** @param {Plan} plan @param {Bar} bar @param {number[]} window */
function task(plan, bar, [from, to]) {
  const machine = plan.chart.machines[bar.machine];
  return html`
    <p>Its window is from ${plan.times.span(from, to)}.</p>
    ${bar.fixed ? refusalAt("place") : form(
      "place",
      html`${fresh(plan, bar, timeField("Start", "start", plan.times, bar.start))}${pinButtons(bar)}`,
      value => move(bar, { machine, start: startIn(plan, bar, value) }, "place"))}`;
}
