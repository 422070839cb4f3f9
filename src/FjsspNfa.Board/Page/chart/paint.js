// Draws one frame of the chart. Only what is in the window is touched, so a plan's size hardly matters.

import { drawAxis, drawGrid, ticksOf } from "./axis.js";
import { drawBars } from "./bars.js";
import { labelEms } from "./labels.js";
import { drawChain, drawGhost, drawLine, drawWindow } from "./marks.js";

/** @import { Bar, Order } from "../wire.js" */
/** @import { Plan } from "../plan.js" */
/** @import { Ghost } from "./drag.js" */
/** @import { Palette } from "./palette.js" */
/** @import { Rows } from "./rows.js" */
/** @import { Viewport } from "./viewport.js" */

/**
 * @typedef {object} Scene
 * @property {CanvasRenderingContext2D} pen
 * @property {Palette} palette
 * @property {Plan} plan
 * @property {Rows} rows
 * @property {Viewport} viewport
 * @property {number} height In pixels, as are all sizes.
 * @property {number} em
 * @property {(ems: number, weight?: number) => string} font
 * @property {Set<Order> | null} lit The orders that stand out. Null if all do.
 * @property {Order | undefined} order The selected one.
 * @property {Bar | undefined} bar The same.
 * @property {Ghost | null} ghost
 */

/** @param {Scene} scene */
export function paint(scene) {
  const { pen, palette, plan, rows, viewport, height, order, bar, ghost } = scene;
  const [visible, ticks] = [rows.visible(height), ticksOf(scene)];
  pen.textBaseline = "middle";
  pen.fillStyle = palette.paper;
  pen.fillRect(0, 0, viewport.width, height);
  visible.forEach(row => drawBackground(scene, row));
  drawGrid(scene, ticks);
  if (bar?.window && !bar.fixed) drawWindow(scene, bar);
  Object.assign(pen, { font: scene.font(labelEms), textAlign: "center" });
  visible.forEach(row => drawBars(scene, row));
  if (order && !ghost) drawChain(scene, order);
  if (ghost) drawGhost(scene, ghost);
  drawAxis(scene, ticks);
  if (plan.chart.now !== undefined) drawLine(scene, plan.now, "Now", palette.accent);
  if (order?.due !== undefined) drawLine(scene, order.due, "Due", palette.late);
}

/** @param {Scene} scene @param {number} row */
function drawBackground({ pen, palette, plan, rows, viewport }, row) {
  const [from, to, y] = [viewport.timeAt(0), viewport.timeAt(viewport.width), rows.y(row)];
  const closed = rows.view === "orders" ? plan.chart.folds : rows.lanes[row].closed;
  pen.fillStyle = palette.closed;
  for (let index = 0; index < closed.length && closed[index] < to; index += 2) {
    if (closed[index + 1] <= from) continue;
    const left = Math.round(viewport.x(Math.max(from, closed[index])));
    pen.fillRect(left, y, Math.round(viewport.x(Math.min(to, closed[index + 1]))) - left, rows.height);
  }
  pen.fillStyle = palette.rule;
  pen.fillRect(0, y + rows.height - 1, viewport.width, 1);
}
