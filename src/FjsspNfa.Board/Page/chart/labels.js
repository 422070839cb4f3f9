// Gets a name onto a bar if there is any way: whole, or without the beginning that all names share.

/** @import { Bar } from "../wire.js" */
/** @import { Box } from "./bars.js" */
/** @import { Scene } from "./paint.js" */

export const labelEms = 0.8;

/** What is dropped must save room, and what is kept must still tell something. */
const leastDropped = 3;
const leastKept = 2;

/** By the list of all orders: how many first letters their names share. @type {WeakMap<object, number>} */
const sharedLetters = new WeakMap();

/** In ems. Measuring is the slowest part of a frame. @type {Map<string, number>} */
const widths = new Map();

/**
 * The pen has the labels' font.
 * @param {Scene} scene
 * @param {Bar} bar
 * @param {Box} piece
 * @param {number} y
 */
export function drawLabel({ pen, palette, plan, rows, em }, bar, { left, width }, y) {
  if (width < em) return;
  const byOrder = rows.view === "orders";
  const name = byOrder ? plan.chart.machines[bar.machine] : plan.orderOf(bar)?.id ?? "";
  const shared = byOrder ? 0 : sharedBy(plan.orders);
  const fitting = (shared === 0 ? [name] : [name, `…${name.slice(shared)}`, name.slice(shared)]).find(text => {
    if (!widths.has(text)) widths.set(text, pen.measureText(text).width / em);
    return (widths.get(text) ?? 0) * em + 2 <= width;
  });
  if (!fitting) return;
  pen.fillStyle = palette.ink;
  pen.fillText(fitting, left + width / 2, y + 1);
}

/** @param {{id: string}[]} orders */
function sharedBy(orders) {
  if (!sharedLetters.has(orders)) {
    const [{ id: first }] = orders;
    const isShared = (/** @type {number} */ index) => first[index]?.isWellFormed()
      && orders.every(({ id }) => index < id.length - leastKept && id[index] === first[index]);
    let count = 0;
    while (isShared(count)) count++;
    sharedLetters.set(orders, orders.length > 1 && count >= leastDropped ? count : 0);
  }
  return sharedLetters.get(orders) ?? 0;
}
