// The reader's questions, the answers so far, and the options that nothing asks for.

import { html, keyed, nothing } from "../libraries.js";
import { send } from "../server.js";
import { button, field, liveOptions, options, valueOf, valuesOf } from "./parts.js";

/** @import { Question, Reading } from "../wire.js" */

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

export const startFlag = "--plan-start";

/** @param {Reading} reading */
export function questionList({ questions, answers }) {
  const given = answers.map((text, index) =>
    html`<li>${text} ${button("Take back", { type: "withdraw", index }, "reading")}</li>`);
  return html`
    ${questions.map(each => keyed(each.text, question(each)))}
    ${given.length > 0 ? html`<ul class="answers">${given}</ul>` : nothing}`;
}

/**
 * A field for a value of the planner's own.
 * @param {string} label
 * @param {string} flag
 * @param {string} text
 */
export function ownAnswer(label, flag, text) {
  /** @param {SubmitEvent} event */
  function submit(event) {
    const own = `${valuesOf(event).get("own")}`;
    answer(flag === startFlag ? `The plan starts at ${own.replace("T", " ")}` : own, [flag, own]);
  }
  const type = flag === startFlag ? "datetime-local" : "text";
  return keyed(text, html`
    <form class="own" @submit=${submit}>
      ${field(label, html`<input name="own" type=${type} value=${text} required>`)}
      <button>Set</button>
    </form>`);
}

export function otherOptions() {
  /** @param {SubmitEvent} event */
  function submit(event) {
    const [name, text] = ["option", "text"].map(part => `${valuesOf(event).get(part)}`);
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

/** @param {Question} question */
function question({ text, choices, openFlag }) {
  /** @param {Event} event */
  function choose(event) {
    const choice = choices[parseInt(valueOf(event))];
    if (choice) answer(choice.text, choice.flags);
  }

  /** @type {[string, string][]} */
  const all = choices.map(({ text, fault }, index) => [`${index}`, fault ? `${text} (then: ${fault})` : text]);
  return html`
    <div class="question">
      <label>
        <span>${text}</span>
        <select @change=${choose}>${liveOptions([["", "Choose…"], ...all], "")}</select>
      </label>
      ${openFlag ? ownAnswer("Or your own", openFlag, "") : nothing}
    </div>`;
}

/** @param {string} text @param {string[]} flags */
function answer(text, flags) {
  return send({ type: "answer", text, flags }, "reading");
}
