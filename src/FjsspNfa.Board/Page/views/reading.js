// How the planner's tables are read: the open questions, each column's role, and the shop that comes of them.

import { html, keyed, nothing } from "../libraries.js";
import { send } from "../server.js";
import { state } from "../store.js";
import { button, count, field, figureList, form, refusalAt, warningList } from "./parts.js";
import { otherOptions, ownAnswer, questionList, startFlag } from "./questions.js";
import { roleMenus } from "./roles.js";

/** @import { Reading } from "../wire.js" */

/** @param {Reading} reading */
export function reading(reading) {
  const { files, tables, unused, fault } = reading;
  return html`
    <main class="reading" aria-busy=${state.pending === "reading"}>
      <div>
        <h1>How ${new Intl.ListFormat("en-GB").format(files)} ${files.length === 1 ? "is" : "are"} read</h1>
        ${!reading.byRecipe ? nothing
          : html`<p>By the recipe that was kept. ${button("Guess afresh", { type: "guessAfresh" }, "reading")}</p>`}
        ${questionList(reading)}
        <div class="tables">${tables.map(roleMenus)}</div>
        ${unused.length > 0 ? html`<p>Not used: ${unused.join("; ")}.</p>` : nothing}
        ${tables.length > 0 ? otherOptions() : nothing}
      </div>
      <aside>
        ${fault ? html`<p class="notice" role="alert">${fault}</p>` : nothing}
        ${refusalAt("reading")}
        ${decision(reading)}
        ${reading.shop ? shop(reading.shop, reading.isSettled) : nothing}
      </aside>
    </main>`;
}

/** @param {Reading} reading */
function decision({ isSettled, questions, sequel }) {
  return form("form", html`
    ${questions.length === 0 ? nothing
      : html`<p><b>${count(questions.length, "question")} to answer</b> before it can be planned.</p>`}
    ${sequel?.now === undefined ? nothing : keyed(sequel.now, field("Now", html`
      <input name="now" type=${sequel.now.includes("T") ? "datetime-local" : "number"} value=${sequel.now}
        step=${sequel.now.includes("T") ? nothing : "any"} required>`))}
    ${!sequel?.replaced.length ? nothing
      : html`<p class="warnings">The export replaces what was set on the board: ${sequel.replaced.join(", ")}.</p>`}
    <p class="buttons">
      ${!sequel ? nothing : html`
        <button class="primary" name="goesOn" value="yes" ?disabled=${!isSettled}>Go on from ${sequel.from}</button>`}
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
