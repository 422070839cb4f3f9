// The forms for what has happened in the shop, and for printing.

import { closePanel, openForm } from "../actions.js";
import { html, nothing } from "../libraries.js";
import { send } from "../server.js";
import { state, update } from "../store.js";
import { button, field, form, options, panel, timeField } from "./parts.js";

/** @import { Command } from "../wire.js" */
/** @import { Plan } from "../plan.js" */
/** @import { FormKind } from "../store.js" */

/** @type {Record<FormKind, [title: string, content: (plan: Plan, subject?: string) => unknown]>} */
const forms = {
  away: ["Mark as away", away],
  overtime: ["Add overtime", overtime],
  due: ["Change a due date", due],
  order: ["A new order", newOrder],
  now: ["Set now", now],
  print: ["Print", print],
};

/** @param {Plan} plan @param {{kind: FormKind, subject?: string}} open */
export function formPanel(plan, { kind, subject }) {
  const [title, content] = forms[kind];
  return panel(title, content(plan, subject));
}

/** @param {Command} command */
async function submit(command) {
  const open = state.form;
  if (await send(command, "form") && state.form === open) closePanel();
}

/** @param {string} text @param {unknown} [others] */
function buttons(text, others) {
  return html`<p class="buttons"><button class="primary">${text}</button>${others}</p>`;
}

/**
 * Machines, work centres and people.
 * @param {Plan} plan
 * @param {string} [chosen]
 */
function nameField(plan, chosen) {
  const { machines } = plan.chart;
  const group = (/** @type {string} */ label, /** @type {string[]} */ names) =>
    names.length === 0 ? nothing : html`<optgroup label=${label}>${options(names, chosen)}</optgroup>`;
  return field("Who", html`
    <select name="name">
      ${group("Machines", machines)}${group("People and tools", plan.people)}
      ${group("Work centres", plan.data.centres.filter(centre => !machines.includes(centre)))}
    </select>`);
}

/** @param {Plan} plan */
function orderChoices(plan) {
  return plan.orders.map(order => order.id);
}

/** @param {Plan} plan @param {string} [subject] */
function away(plan, subject) {
  const { times, now } = plan;
  return html`
    ${form("form", html`
      ${nameField(plan, subject)}
      ${timeField("From", "from", times, now)}${timeField("Until", "to", times, times.later(now, 8))}
      <label><input type="checkbox" name="moves"> Move running work to another machine</label>
      ${buttons("Mark as away", subject && html`
        <button type="button" @click=${() => openForm("overtime", subject)}>Overtime…</button>`)}`,
    value => submit({
      type: "away", name: value("name") ?? "", from: value("from") ?? "", to: value("to") ?? "",
      movesRunning: !!value("moves"),
    }))}
    ${plan.data.away.map(({ label: name, text }) => html`
      <p><b>${name}</b> is away from ${text}. ${button("Back now", { type: "back", name }, "form")}</p>`)}`;
}

/**
 * It offers the next time at which the shop closes.
 * @param {Plan} plan
 * @param {string} [subject]
 */
function overtime(plan, subject) {
  const { times, chart } = plan;
  const lane = [...chart.machineLanes, ...chart.personLanes].find(each => each.name === subject);
  const closed = lane?.closed ?? chart.folds;
  const from = closed.find((time, index) => index % 2 === 0 && time >= plan.now) ?? plan.now;
  return form("form", html`
    ${nameField(plan, subject)}
    ${plan.people.length === 0 ? nothing
      : field("With", html`<select name="with">${options([["", "Nobody else"], ...plan.people])}</select>`)}
    ${timeField("From", "from", times, from)}${timeField("Until", "to", times, times.later(from, 4))}
    ${buttons("Add overtime")}`,
  value => submit({
    type: "overtime", names: [value("name"), value("with")].filter(name => name !== undefined),
    from: value("from") ?? "", to: value("to") ?? "",
  }));
}

/** @param {Plan} plan @param {string} [subject] */
function due(plan, subject) {
  const order = plan.orderNamed(subject ?? state.order) ?? plan.late[0] ?? plan.orders[0];

  /** @param {Event} event */
  function showItsDate({ target }) {
    const { form, value } = /** @type {HTMLSelectElement} */ (target);
    const input = /** @type {HTMLInputElement} */ (form?.elements.namedItem("due"));
    input.value = plan.times.field(plan.orderNamed(value).due);
  }
  return form("form", html`
    ${field("Order", html`<select name="job" @change=${showItsDate}>${options(orderChoices(plan), order.id)}</select>`)}
    ${timeField("Due", "due", plan.times, order.due, { isRequired: false })}
    ${buttons("Change due date")}`,
  value => submit({ type: "setDue", job: value("job") ?? "", due: value("due") }));
}

/** @param {Plan} plan */
function newOrder(plan) {
  const { products } = plan.data;
  let number = 1;
  while (plan.orderNamed(`Rush ${number}`)) number++;
  return form("form", html`
    ${field("Name", html`<input name="id" value="Rush ${number}" required>`)}
    ${products.length > 0 ? html`
      ${field("Product", html`<select name="product">${options(products)}</select>`)}
      ${field("Quantity", html`<input name="quantity" type="number" min="0.001" step="any" value="1" required>`)}`
      : field("Like", html`<select name="like">${options(orderChoices(plan), state.order ?? undefined)}</select>`)}
    ${timeField("Due", "due", plan.times, undefined, { isRequired: false })}
    ${field("Weight", html`<input name="weight" type="number" min="0" step="any" value="1" required>`)}
    <p class="note">A day of lateness counts so many times. Asking changes nothing.</p>
    ${buttons("Add order", html`<button name="asks" value="yes">When could it be done?</button>`)}`,
  value => {
    const order = {
      id: value("id") ?? "", product: value("product"), like: value("like"), due: value("due"),
      quantity: Number(value("quantity") ?? 1), weight: Number(value("weight")),
    };
    submit({ type: value("asks") ? "promise" : "addOrder", order });
  });
}

/** It offers this computer's time, if that lies within the plan. @param {Plan} plan */
function now(plan) {
  const { times, chart } = plan;
  const minutes = Math.floor(Date.now() / 60_000) - new Date().getTimezoneOffset();
  const present = times.clock ? times.timeOf(new Date(minutes * 60_000)) : -1;
  return form("form", html`
    ${timeField("Now", "now", times, present > plan.now && present < chart.span[1] ? present : plan.now)}
    <p class="note">What the plan has before then is taken as begun, unless you report otherwise.</p>
    ${buttons("Set now")}`,
  value => submit({ type: "setNow", now: value("now") ?? "" }));
}

/** @param {Plan} plan */
function print(plan) {
  const { times, now } = plan;
  return form("form", html`
    ${timeField("From", "from", times, now)}
    ${timeField("Until", "to", times, times.clock ? times.later(now, 24) : plan.chart.opening[1])}
    <p class="note">The chart, the late orders, and a list for each machine and each person.</p>
    ${buttons("Print")}`,
  value => {
    const [from = "", to = ""] = [value("from"), value("to")];
    const isSpan = times.clock ? from < to : Number(from) < Number(to);
    const sheet = isSpan ? open(`print?${new URLSearchParams({ from, to })}`) : null;
    sheet?.addEventListener("load", () => sheet.print());
    if (sheet) return closePanel();
    const text = isSpan ? "The browser has blocked the new tab. Allow pop-ups for this page."
      : "The end must be after the start.";
    update({ refusal: { place: "form", text } });
  });
}
