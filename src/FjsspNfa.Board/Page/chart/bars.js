// Draws the bars of a row as the saved page does. Whatever a colour says, a shape says too.

import { bisectRight } from "../libraries.js";

/** @import { Bar, Spans } from "../wire.js" */
/** @import { Scene } from "./paint.js" */

/** By the list of all names: how many first letters they share, which a narrow bar can do without. @type {WeakMap<object, number>} */
const sharedLetters = new WeakMap();

/** By font and text. Measuring is the slowest part of a frame. @type {Map<string, number>} */
const widths = new Map();

/** @param {Scene} scene @param {number} row */
export function drawBars(scene, row) {
  const { pen, plan, rows, viewport, lit } = scene;
  const [from, to] = [viewport.timeAt(0), viewport.timeAt(viewport.width)];
  const font = pen.font = scene.font(0.8);
  pen.textAlign = "center";
  const { bars, held, closed } = rows.lanes[row];
  bars.forEach((index, item) => {
    const [bar, [start, end]] = [plan.chart.bars[index], rows.spanOf(row, item)];
    if (end < from || start > to) return;
    const order = plan.orderOf(bar);
    pen.globalAlpha = lit && order && !lit.has(order) ? 0.25 : 1;
    const shown = [Math.max(from, start), Math.min(to, end)];
    drawBar(scene, bar, rows.band(row), held && !bar.fixed ? without(closed, shown) : shown, font);
  });
  pen.globalAlpha = 1;
  const due = rows.view === "orders" ? plan.orderNamed(rows.lanes[row].name).due : undefined;
  if (due !== undefined) drawDiamond(scene, viewport.x(due), rows.y(row) + rows.height / 2);
}

/** What is left of a span, since work that is handed on goes on while its person is away. @param {Spans} closed @param {Spans} span */
function without(closed, [from, to]) {
  const [first, last] = [bisectRight(closed, from), bisectRight(closed, to)];
  return [...first % 2 === 0 ? [from] : [], ...closed.slice(first, last), ...last % 2 === 0 ? [to] : []];
}

/** @param {Scene} scene @param {Bar} bar @param {{y: number, height: number}} band @param {Spans} shown @param {string} font */
function drawBar(scene, bar, { y, height }, shown, font) {
  const { pen, palette, plan, rows, viewport } = scene;

  /** @param {Spans} spans */
  function boxesOf(spans) {
    const boxes = [];
    for (let index = 0; index < spans.length; index += 2) {
      for (let part = 0; part < shown.length; part += 2) {
        const [start, end] = [Math.max(shown[part], spans[index]), Math.min(shown[part + 1], spans[index + 1])];
        if (start > end || (start === end && bar.start < bar.end)) continue;
        const left = Math.round(viewport.x(start));
        boxes.push({ left, width: Math.max(1, Math.round(viewport.x(end)) - left - 1) });
      }
    }
    return boxes;
  }

  pen.fillStyle = palette.setup;
  for (const { left, width } of boxesOf(bar.setup ?? [])) pen.fillRect(left, y + height / 4, width + 1, height / 2);
  const pieces = boxesOf(bar.pieces ?? [bar.start, bar.end]);
  if (pieces.length === 0) return;

  const [{ left }, last, opacity] = [pieces[0], pieces[pieces.length - 1], pen.globalAlpha];
  const [order, whole] = [plan.orderOf(bar), last.left + last.width - left];
  const colour = (rows.view === "orders" ? bar.machine : bar.job ?? 0) % palette.orders.length;
  pen.fillStyle = order ? palette.orders[colour] : bar.window ? palette.hatch : palette.service;
  pen.globalAlpha = bar.fixed ? opacity / 2.5 : opacity;
  if (pieces.length > 1) pen.fillRect(left, y + height / 2 - 1, whole, 3);
  for (const piece of pieces) pen.fillRect(piece.left, y, piece.width, height);
  pen.globalAlpha = opacity;

  if (bar.moved || bar.window || bar.fixed) {
    Object.assign(pen, { strokeStyle: bar.moved ? palette.moved : palette.upkeep, lineWidth: bar.moved ? 2 : 1 });
    pen.setLineDash(bar.fixed && !bar.window ? [2, 3] : []);
    pen.strokeRect(left + 0.5, y + 0.5, whole - 1, height - 1);
    pen.setLineDash([]);
  }
  if (order?.due !== undefined && order.due < bar.end) {
    pen.fillStyle = palette.late;
    for (const box of boxesOf([Math.max(bar.start, order.due), bar.end])) pen.fillRect(box.left, y - 3, box.width, 4);
  }
  if (order) drawLabel(scene, bar, pieces.reduce((widest, each) => each.width > widest.width ? each : widest), y + height / 2, font);
  if (bar.pin) drawPin(scene, left, y);
}

/** @param {Scene} scene @param {Bar} bar @param {{left: number, width: number}} piece @param {number} y @param {string} font */
function drawLabel({ pen, palette, plan, rows, em }, bar, { left, width }, y, font) {
  if (width < em) return;
  const byOrder = rows.view === "orders";
  const name = byOrder ? plan.chart.machines[bar.machine] : plan.orderOf(bar)?.id ?? "";
  const shared = byOrder ? 0 : sharedBy(plan.orders);
  const fitting = [name, `…${name.slice(shared)}`, name.slice(shared)].find(text => {
    const key = `${font} ${text}`;
    if (!widths.has(key)) widths.set(key, pen.measureText(text).width);
    return (widths.get(key) ?? 0) + 2 <= width;
  });
  pen.fillStyle = palette.ink;
  if (fitting) pen.fillText(fitting, left + width / 2, y + 1);
}

/** @param {{id: string}[]} orders */
function sharedBy(orders) {
  if (!sharedLetters.has(orders)) {
    const [{ id: first }] = orders;
    let count = 0;
    while (orders.every(({ id }) => count < id.length - 2 && id[count] === first[count] && id.charCodeAt(count) < 0xd800)) count++;
    sharedLetters.set(orders, orders.length > 1 && count >= 3 ? count : 0);
  }
  return sharedLetters.get(orders) ?? 0;
}

/** @param {Scene} scene @param {number} x @param {number} y */
function drawPin({ pen, palette, em }, x, y) {
  const radius = 0.3 * em;
  Object.assign(pen, { fillStyle: palette.ink, strokeStyle: palette.paper, lineWidth: 1 });
  pen.fillRect(x, y, 2, 3 * radius);
  pen.beginPath();
  pen.arc(x + 1, y, radius, 0, 2 * Math.PI);
  pen.fill();
  pen.stroke();
}

/** @param {Scene} scene @param {number} x @param {number} y */
function drawDiamond({ pen, palette, em }, x, y) {
  const size = 0.4 * em;
  pen.fillStyle = palette.ink;
  pen.fill(new Path2D(`M${x} ${y - size}l${size} ${size}l${-size} ${size}l${-size} ${-size}z`));
}
