// Draws what belongs to the selection and to a drag: an order's chain, a task's window, lines in time, and the ghost.

/** @import { Bar, Order } from "../wire.js" */
/** @import { Ghost } from "./drag.js" */
/** @import { Scene } from "./paint.js" */

/**
 * From each step to the next, and from the last step of each part.
 * @param {Scene} scene
 * @param {Order} order
 */
export function drawChain({ pen, palette, plan, rows, viewport }, order) {
  const placed = (/** @type {Order} */ each) =>
    plan.barsOf(each).map(bar => ({ bar, row: rows.rowOf(bar) })).filter(({ row }) => row >= 0);
  const own = placed(order);
  const parts = (order.parts ?? []).flatMap(part => placed(plan.orders[part]).slice(-1));
  const links = [...own.slice(1).map((to, index) => [own[index], to]), ...parts.map(part => [part, own[0]])];
  Object.assign(pen, { strokeStyle: palette.ink, lineWidth: 1.5 });
  pen.beginPath();
  for (const [from, to] of own.length > 0 ? links : []) {
    const [left, right] = [viewport.x(from.bar.end), viewport.x(to.bar.start)];
    const [above, below] = [from, to].map(({ row }) => rows.y(row) + rows.height / 2);
    pen.moveTo(left, above);
    pen.bezierCurveTo((left + right) / 2, above, (left + right) / 2, below, right, below);
  }
  pen.stroke();
}

/** @param {Scene} scene @param {Bar} bar */
export function drawWindow({ pen, palette, rows, viewport }, bar) {
  const row = rows.rowOf(bar);
  if (row < 0 || !bar.window) return;
  const [left, right] = bar.window.map(time => Math.max(-2, Math.min(viewport.width + 2, viewport.x(time))));
  Object.assign(pen, { strokeStyle: palette.upkeep, lineWidth: 1.5 });
  pen.setLineDash([3, 3]);
  pen.strokeRect(left, rows.y(row) + 1.5, right - left, rows.height - 4);
  pen.setLineDash([]);
}

/** @param {Scene} scene @param {number} time @param {string} text @param {string} colour */
export function drawLine(scene, time, text, colour) {
  const { pen, rows, viewport, height } = scene;
  const x = Math.round(viewport.x(time));
  if (x < 0 || x > viewport.width) return;
  pen.fillStyle = colour;
  pen.fillRect(x - 1, rows.top, 2, height);
  drawTag(scene, text, x - 1, rows.top, colour);
}

/**
 * The rows that cannot take the bar are veiled.
 * @param {Scene} scene
 * @param {Ghost} ghost
 */
export function drawGhost(scene, ghost) {
  const { pen, palette, plan, rows, viewport, height, em } = scene;
  Object.assign(pen, { fillStyle: palette.paper, globalAlpha: 0.8 });
  for (const row of rows.visible(height).filter(each => !ghost.rows.has(each))) {
    pen.fillRect(0, rows.y(row), viewport.width, rows.height);
  }

  const [band, left, isAllowed] = [rows.band(ghost.row), viewport.x(ghost.start), ghost.rows.has(ghost.row)];
  const [width, colour] = [Math.max(4, ghost.length * viewport.scale), isAllowed ? palette.accent : palette.late];
  Object.assign(pen, { fillStyle: colour, strokeStyle: colour, lineWidth: 2, globalAlpha: 0.35 });
  pen.fillRect(left, band.y, width, band.height);
  pen.globalAlpha = 1;
  pen.strokeRect(left, band.y, width, band.height);
  const { name } = rows.lanes[ghost.row];
  const bottom = band.y - 1.5 * em > rows.top ? band.y - 2 : band.y + band.height + 1.4 * em;
  drawTag(scene, isAllowed ? `${name}, ${plan.times.point(ghost.start)}` : `Not on ${name}`, left - 1, bottom, colour);
}

/** @param {Scene} scene @param {string} text @param {number} x @param {number} bottom @param {string} colour */
function drawTag({ pen, palette, viewport, em, font }, text, x, bottom, colour) {
  Object.assign(pen, { font: font(0.82, 600), textAlign: "left", fillStyle: colour });
  const [width, height] = [pen.measureText(text).width + 0.6 * em, 1.25 * em];
  const left = Math.max(0, Math.min(x, viewport.width - width));
  pen.fillRect(left, bottom - height, width, height);
  pen.fillStyle = palette.paper;
  pen.fillText(text, left + 0.3 * em, bottom - height / 2 + 1);
}
