// The load of each machine and person, by day.

import { html, nothing } from "../libraries.js";
import { asked } from "../server.js";
import { formats } from "../times.js";
import { waiting } from "./parts.js";

/** @import { Load } from "../wire.js" */
/** @import { Plan } from "../plan.js" */

/** In percent: from here on a day is set in bold. */
const full = 95;

/** @param {Date} date */
function day(date) {
  return html`${formats.day(date).split(" ")[0]}<br>${formats.date(date)}`;
}

/** @param {Plan} plan */
export function loadTable({ id, times }) {
  const load = /** @type {Load | undefined} */ (asked("load", id));
  if (!load) return html`<div class="sheet">${waiting("Adding up the load…")}</div>`;
  const cell = (/** @type {number | null} */ share) => share === null
    ? html`<td class="number" title="Closed">–</td>`
    : html`<td class="number ${share >= full ? "full" : ""}" .style=${`--share: ${share}%`}>${share}</td>`;
  return html`
    <div class="sheet loads" tabindex="0" role="region" aria-label="Load">
      <table>
        <thead>
          <tr>
            <th>% of open time</th>
            ${load.starts.map(start => html`
              <th class="number">${times.clock ? day(times.dateOf(start)) : "Load"}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${load.rows.map(({ name, shares }) => html`<tr><th scope="row">${name}</th>${shares.map(cell)}</tr>`)}
        </tbody>
      </table>
      ${load.isCut ? html`<p class="note">The plan goes on after these days.</p>` : nothing}
    </div>`;
}
