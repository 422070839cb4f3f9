// Small parts that every view uses. Values reach the page only through templates, so a name is always text.

import { closePanel } from "../actions.js";
import { html, live, nothing } from "../libraries.js";
import { send } from "../server.js";
import { state, update } from "../store.js";

/** @import { Command, Figure } from "../wire.js" */
/** @import { Place } from "../store.js" */
/** @import { Times } from "../times.js" */

/** Why the last command that was given there was not done. @param {Place} place */
export function refusalAt(place) {
  const { refusal } = state;
  if (refusal?.place !== place) return nothing;
  return html`
    <div class="notice refusal" role="alert">
      <p>${refusal.text}</p>
      ${refusal.instead ? button(refusal.instead.text, refusal.instead.command, place, "primary") : nothing}
      <button type="button" class="close" aria-label="Close" @click=${() => update({ refusal: null })}>×</button>
    </div>`;
}

/** @param {string} text @param {Command} command @param {Place} place @param {string} [kind] */
export function button(text, command, place, kind = "") {
  return html`<button type="button" class=${kind} @click=${() => send(command, place)}>${text}</button>`;
}

/** @param {string} text */
export function waiting(text) {
  return html`<p class="waiting" role="status"><progress></progress> ${text}</p>`;
}

/** @param {string} title @param {unknown} content */
export function panel(title, content) {
  return html`
    <section class="panel" aria-label=${title}>
      <header><h2>${title}</h2><button class="close" aria-label="Close" @click=${closePanel}>×</button></header>
      ${content}
    </section>`;
}

/** @param {string} title @param {unknown} content */
export function menu(title, content) {
  return html`<details class="menu"><summary>${title}</summary><div>${content}</div></details>`;
}

/** The text of a field, or nothing if it is blank. @typedef {(name: string) => string | undefined} Values */

/**
 * @param {Place} place
 * @param {unknown} content
 * @param {(value: Values) => void} submit The button that was used is among the values.
 */
export function form(place, content, submit) {
  /** @param {SubmitEvent} event */
  function onSubmit(event) {
    const values = valuesOf(event);
    if (state.pending !== place) submit(name => /** @type {string | null} */ (values.get(name)) || undefined);
  }
  return html`
    <form aria-busy=${state.pending === place} @submit=${onSubmit}>${content}${refusalAt(place)}</form>`;
}

/** @param {string} label @param {unknown} control */
export function field(label, control) {
  return html`<label class="field"><span>${label}</span>${control}</label>`;
}

/** @param {string} label @param {string} name @param {Times} times @param {number | undefined} time */
export function timeField(label, name, times, time, { isRequired = true } = {}) {
  const [type, text] = [times.clock ? "datetime-local" : "number", times.field(time)];
  const step = !times.clock || text.length > "2027-01-04T06:00".length ? "any" : nothing;
  return field(label, html`<input name=${name} type=${type} step=${step} value=${text} ?required=${isRequired}>`);
}

/**
 * Each is a value, or a value and its text.
 * @param {(string | [string, string])[]} all
 * @param {string} [chosen]
 */
export function options(all, chosen) {
  return all.map(each => {
    const [value, text] = typeof each === "string" ? [each, each] : each;
    return html`<option value=${value} ?selected=${value === chosen}>${text}</option>`;
  });
}

/**
 * The same for a menu that acts at once. It goes back to what the server says, unless that is still being asked.
 * @param {(string | [string, string])[]} all
 * @param {string} chosen
 */
export function liveOptions(all, chosen) {
  return all.map(each => {
    const [value, text] = typeof each === "string" ? [each, each] : each;
    const isChosen = state.pending ? value === chosen : live(value === chosen);
    return html`<option value=${value} .selected=${isChosen}>${text}</option>`;
  });
}

/** @param {Figure[]} figures @param {string} kind */
export function figureList(figures, kind) {
  const items = figures.map(({ label, text }) => html`<div><dt>${label}</dt><dd>${text}</dd></div>`);
  return html`<dl class=${kind}>${items}</dl>`;
}

/** @param {string[]} warnings */
export function warningList(warnings, { isOpen = false } = {}) {
  return warnings.length === 0 ? nothing : html`
    <details class="warnings" ?open=${isOpen}>
      <summary>${count(warnings.length, "warning")}</summary>
      <ul>${warnings.map(warning => html`<li>${warning}</li>`)}</ul>
    </details>`;
}

/** @param {number} number @param {string} noun */
export function count(number, noun) {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

/** The page stays where it is. @param {SubmitEvent} event */
export function valuesOf(event) {
  event.preventDefault();
  return new FormData(/** @type {HTMLFormElement} */ (event.currentTarget), event.submitter);
}

/** @param {Event} event Of a field or a menu. */
export function valueOf(event) {
  return /** @type {HTMLInputElement} */ (event.target).value;
}
