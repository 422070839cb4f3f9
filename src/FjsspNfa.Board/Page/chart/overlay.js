// The parts of the chart that are elements: the names of the rows, the frame of the selected bar, and its messages.

import { html, nothing } from "../libraries.js";
import { state } from "../store.js";
import { refusalAt } from "../views/parts.js";

/** @import { Bar } from "../wire.js" */
/** @import { Chart } from "./chart.js" */
/** @import { Scene } from "./paint.js" */

/**
 * Only the rows in the window have one.
 * @param {Chart} chart
 * @param {Scene} scene
 */
export function rowNames(chart, { rows, height, ghost, plan }) {
  return rows.visible(height).map(row => {
    const { name } = rows.lanes[row];
    const isLate = rows.view === "orders" && plan.orderNamed(name).lateBy;
    const mark = ghost ? ghost.rows.has(row) ? "takes" : "refuses" : isLate ? "is-late" : "";
    return html`
      <button class="row-name ${mark}" tabindex="-1" data-name=${name} @click=${() => chart.openRow(name)}
        title=${rows.view === "orders" ? name : `${name}: mark as away, or add overtime`}
        .style=${`top: ${rows.y(row)}px; height: ${rows.height}px`}
      >${rows.lanes[row - 1]?.name === name && !ghost && rows.y(row - 1) >= rows.top ? "" : name}</button>`;
  });
}

/** @param {Chart} chart @param {Scene} scene */
export function overlay(chart, scene) {
  const { plan, bar, ghost } = scene;
  const busy = state.pending === "chart" ? html`<p class="bubble" role="status">Making room…</p>` : nothing;
  return html`
    ${bar && chart.row >= 0 ? frame(scene, bar, chart.row) : nothing}
    ${chart.hover && !ghost ? beside(scene, chart.hover, tip(plan.describe(chart.hover.bar))) : nothing}
    ${beside(scene, chart.dropPoint, html`${busy}${refusalAt("chart")}`)}
    <p class="unseen" aria-live="polite">${bar ? plan.describe(bar).join("; ") : ""}</p>`;
}

/** @param {Scene} scene @param {Bar} bar @param {number} row */
function frame({ rows, viewport }, bar, row) {
  const [left, right] = [bar.start, bar.end].map(time => Math.max(-9, Math.min(viewport.width + 9, viewport.x(time))));
  const { y, height } = rows.band(row);
  const style = `left: ${left}px; width: ${Math.max(2, right - left)}px; top: ${y}px; height: ${height}px`;
  return y < rows.top ? nothing : html`<div class="selected" .style=${style}></div>`;
}

/** @param {string[]} lines */
function tip([first, ...rest]) {
  return html`<p class="bubble tip"><b>${first}</b>${rest.map(line => html`<br>${line}`)}</p>`;
}

/**
 * On the side of a point that has more room.
 * @param {Scene} scene
 * @param {{x: number, y: number}} point
 * @param {unknown} content
 */
function beside({ viewport: { width }, height, rows }, point, content) {
  const [x, y] = [Math.max(0, Math.min(width, point.x)), Math.max(0, Math.min(height, point.y))];
  const across = x < width / 2 ? `left: ${x}px` : `right: ${width - x}px`;
  const down = y < height / 2 ? `top: ${y + 0.7 * rows.height}px` : `bottom: ${height - y + 0.7 * rows.height}px`;
  return html`<div class="beside" .style=${`${across}; ${down}`}>${content}</div>`;
}
