// A table with a menu for each column's role.

import { html, nothing } from "../libraries.js";
import { send } from "../server.js";
import { count, liveOptions, valueOf } from "./parts.js";

/** @import { Column, Table } from "../wire.js" */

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

/** @param {Table} table */
export function roleMenus({ name, kind, rows, roles, columns }) {
  return html`
    <fieldset>
      <legend><b>${name}</b>: ${kind}, ${count(rows, "row")}</legend>
      ${columns.map(column => menuFor(column, roles))}
    </fieldset>`;
}

/** @param {Column} column @param {string[]} roles The first is that of an unused column. */
function menuFor({ header, reference, role, isChosen, note }, roles) {
  /** @type {[string, string][]} */
  const [unused, ...others] = [...new Set([...roles, role])].map(each =>
    [each, roleNames[each] ?? each.replaceAll("-", " ")]);
  const all = [unused, ...others.sort((one, other) => one[1].localeCompare(other[1]))];
  if (isChosen) all.push(["", "(guess again)"]);
  const change = (/** @type {Event} */ event) =>
    send({ type: "setRole", column: reference, role: valueOf(event) || undefined }, "reading");
  return html`
    <label class="field ${role === "ignore" ? "unused" : ""} ${isChosen ? "chosen" : ""}">
      <span>${header}${note ? html` <small>${note}</small>` : nothing}</span>
      <select data-column=${reference} @change=${change}>${liveOptions(all, role)}</select>
    </label>`;
}
