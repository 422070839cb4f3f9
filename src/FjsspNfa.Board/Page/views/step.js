// What a step did: below the chart for the last one, and in an offer for one that could be taken.

import { html, keyed, nothing } from "../libraries.js";
import { button, refusalAt } from "./parts.js";

/** @import { Board, Step } from "../wire.js" */

/** @param {Step} step */
export function lastStep({ title, lines: [standing, ...details] }) {
  return html`
    <footer class="last-step" role="status">
      <p><b>${title}.</b> ${standing}</p>
      ${details.length === 0 ? nothing : keyed(title, html`
        <details>
          <summary>${details.join(" ")}</summary>
          <ul>${details.map(line => html`<li>${line}</li>`)}</ul>
        </details>`)}
    </footer>`;
}

/** @param {NonNullable<Board["offer"]>} offer */
export function offerPanel({ title, lines, options }) {
  const shownLines = lines.length === 0 ? 4 : 2;
  return html`
    <section class="offer" aria-label=${title} role="status">
      <header><h2>${title}</h2>${button("Close", { type: "dismiss" }, "offer")}</header>
      ${lines.map(line => html`<p>${line}</p>`)}
      ${options.map(step => html`
        <article>
          <h3>${step.title}</h3>
          ${step.lines.slice(0, shownLines).map(line => html`<p>${line}</p>`)}
          <details><summary>More</summary>${step.lines.slice(shownLines).map(line => html`<p>${line}</p>`)}</details>
          ${button("Apply", { type: "apply", step: step.id }, "offer", "primary")}
        </article>`)}
      ${refusalAt("offer")}
    </section>`;
}
