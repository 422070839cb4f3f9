// How the planner's tables are read: the open questions, each column's role, and the shop that comes of them.

import { html, keyed, nothing } from "../libraries.js";
import { send } from "../server.js";
import { state } from "../store.js";
import { button, count, field, figureList, form, liveOptions, options, refusalAt, valueOf, warningList } from "./parts.js";

/** @import { Column, Question, Reading, Table } from "../wire.js" */

/** The roles whose keywords a planner would not know. @type {Record<string, string | undefined>} */
const roleNames = {
  "ignore": "not used",
  "job": "order",
  "job-label": "label of the order",
  "job-and-operation": "order and step in one",
  "operation": "step number",
  "operation-name": "step name",
  "stage": "time on the machine in its header",
  "tick": "tick for what its header names",
  "eligible": "machines that can do it",
  "per-piece": "time for each piece",
  "link-key": "key of another table",
  "due": "due date",
  "release": "release date",
  "weight": "weight or priority",
  "after": "parts that it waits for",
};

/** The flags for tables that no question or role stands for, each with a value that it takes. */
const examples = {
  "time-zone": "Europe/Berlin",
  "unit": "minute",
  "date-order": "dmy",
  "midnight": "day",
  "decimal-mark": "comma",
  "encoding": "windows-1250",
  "zero": "ineligible",
  "word": "Rush=5",
  "leave-out": "Status=Done",
  "constant": "machine=Press",
  "kind": "closed=Sheet3",
  "header-row": "3=Orders",
  "layout": "wide",
};

const startFlag = "--plan-start";

/** @param {Reading} reading */
export function reading(reading) {
  return html`
    <main class="reading" aria-busy=${state.pending === "reading"}>
      <div>
        <h1>How ${reading.files.join(", ")} ${reading.files.length === 1 ? "is" : "are"} read</h1>
        ${reading.byRecipe ? html`
          <p class="by-recipe">By the recipe that was kept. ${button("Guess afresh", { type: "guessAfresh" }, "reading")}</p>` : nothing}
        ${reading.questions.map(each => keyed(each.text, question(each)))}
        ${reading.answers.length === 0 ? nothing : html`
          <ul class="answers">
            ${reading.answers.map((text, index) => html`<li>${text} ${button("Take back", { type: "withdraw", index }, "reading")}</li>`)}
          </ul>`}
        <div class="tables">${reading.tables.map(table)}</div>
        ${reading.unused.length > 0 ? html`<p>Not used: ${reading.unused.join("; ")}.</p>` : nothing}
        ${reading.tables.length > 0 ? otherOptions() : nothing}
      </div>
      <aside>
        ${reading.fault ? html`<p class="notice" role="alert">${reading.fault}</p>` : nothing}
        ${refusalAt("reading")}
        ${decision(reading)}
        ${reading.shop ? shop(reading.shop, reading.isSettled) : nothing}
      </aside>
    </main>`;
}

/** @param {string} text @param {string[]} flags */
function answer(text, flags) {
  return send({ type: "answer", text, flags }, "reading");
}

/** @param {Question} question */
function question({ text, choices, openFlag }) {
  /** @param {Event} event */
  function choose(event) {
    const choice = choices[parseInt(valueOf(event))];
    if (choice) answer(choice.text, choice.flags);
  }

  /** @type {[string, string][]} */
  const all = choices.map((choice, index) => [`${index}`, choice.fault ? `${choice.text} (then: ${choice.fault})` : choice.text]);
  return html`
    <div class="question">
      <label><span>${text}</span><select @change=${choose}>${liveOptions([["", "Choose…"], ...all], "")}</select></label>
      ${openFlag ? ownAnswer("Or your own", openFlag, "") : nothing}
    </div>`;
}

/** @param {string} label @param {string} flag @param {string} text */
function ownAnswer(label, flag, text) {
  /** @param {SubmitEvent} event */
  function submit(event) {
    event.preventDefault();
    const own = `${new FormData(/** @type {HTMLFormElement} */ (event.currentTarget)).get("own")}`;
    answer(flag === startFlag ? `The plan starts at ${own.replace("T", " ")}` : own, [flag, own]);
  }
  return keyed(text, html`
    <form class="own" @submit=${submit}>
      ${field(label, html`<input name="own" type=${flag === startFlag ? "datetime-local" : "text"} value=${text} required>`)}
      <button>Set</button>
    </form>`);
}

function otherOptions() {
  /** @param {SubmitEvent} event */
  function submit(event) {
    event.preventDefault();
    const values = new FormData(/** @type {HTMLFormElement} */ (event.currentTarget));
    const [name, text] = [`${values.get("option")}`, `${values.get("text")}`];
    answer(`${name}: ${text}`, [`--${name}`, text]);
  }
  return html`
    <details class="options">
      <summary>Other options</summary>
      <form @submit=${submit}>
        <select name="option" aria-label="Option">
          ${options(Object.entries(examples).map(([name, example]) => [name, `${name}, such as ${example}`]))}
        </select>
        <input name="text" aria-label="Its value" required>
        <button>Set</button>
      </form>
    </details>`;
}

/** @param {Table} table */
function table({ name, kind, rows, roles, columns }) {
  /** @param {Column} column */
  function row({ header, reference, role, isChosen, note }) {
    const named = [...new Set([...roles, role])].map(each => /** @type {[string, string]} */ (
      [each, roleNames[each] ?? each.replaceAll("-", " ")]));
    const [unused, ...others] = named;
    const all = [unused, ...others.sort((one, other) => one[1].localeCompare(other[1]))];
    const change = (/** @type {Event} */ event) => send({ type: "setRole", column: reference, role: valueOf(event) || undefined }, "reading");
    return html`
      <label class="field ${role === "ignore" ? "unused" : ""} ${isChosen ? "chosen" : ""}">
        <span>${header}${note ? html` <small>${note}</small>` : nothing}</span>
        <select data-column=${reference} @change=${change}>${liveOptions(isChosen ? [...all, ["", "(guess again)"]] : all, role)}</select>
      </label>`;
  }
  return html`<fieldset><legend><b>${name}</b>: ${kind}, ${count(rows, "row")}</legend>${columns.map(row)}</fieldset>`;
}

/** @param {Reading} reading */
function decision({ isSettled, questions, sequel }) {
  return form("form", html`
    ${questions.length > 0 ? html`<p><b>${count(questions.length, "question")} to answer</b> before it can be planned.</p>` : nothing}
    ${sequel?.now === undefined ? nothing : keyed(sequel.now, field("Now", html`
      <input name="now" type=${sequel.now.includes("T") ? "datetime-local" : "number"} value=${sequel.now}
        step=${sequel.now.includes("T") ? nothing : "any"} required>`))}
    ${sequel?.replaced.length ? html`<p class="warnings">The export replaces what was set on the board: ${sequel.replaced.join(", ")}.</p>` : nothing}
    <p class="buttons">
      ${sequel ? html`<button class="primary" name="goesOn" value="yes" ?disabled=${!isSettled}>Go on from ${sequel.from}</button>` : nothing}
      <button class=${sequel ? "" : "primary"} ?disabled=${!isSettled}>${sequel ? "Plan afresh" : "Plan"}</button>
      ${button("Cancel", { type: "discard" }, "form")}
    </p>`,
  value => send({ type: "accept", goesOn: !!value("goesOn"), now: value("now") }, "form"));
}

/** @param {NonNullable<Reading["shop"]>} shop @param {boolean} isSettled */
function shop({ counts, start, order, terms, steps, warnings }, isSettled) {
  return html`
    <section class="first-order">
      <p>${isSettled ? "" : "With the first choice for each question: "}${counts}.</p>
      ${start && isSettled ? ownAnswer("Plan start", startFlag, start) : nothing}
      <h2>The first order, ${order}</h2>
      <p class="note">Hold it against what you know of it.</p>
      ${figureList(terms, "terms")}
      <h3>Its steps</h3>
      ${figureList(steps, "terms")}
      ${warningList(warnings, { isOpen: true })}
    </section>`;
}
