// Draws the bars of a row as the saved page does. Whatever a colour says, a shape says too.

import { bisectRight } from "../libraries.js";
import { drawLabel } from "./labels.js";

/** @import { Bar, Spans } from "../wire.js" */
/** @import { Scene } from "./paint.js" */

/** @typedef {{y: number, height: number}} Band */
/** @typedef {{left: number, width: number}} Box */

/** In pixels. A narrower bar is a plain stroke, since a plant's chart has thousands of those in view. */
const leastDetailed = 4;

/**
 * @param {Scene} scene
 * @param {number} row
 */
export function drawBars(scene, row) {
  const { pen, plan, rows, viewport, lit } = scene;
  const [from, to, band] = [viewport.timeAt(0), viewport.timeAt(viewport.width), rows.band(row)];
  const { name, bars, held, closed } = rows.lanes[row];
  bars.forEach((index, item) => {
    const [bar, [start, end]] = [plan.chart.bars[index], rows.spanOf(row, item)];
    if (end < from || start > to) return;
    const [order, shown] = [plan.orderOf(bar), [Math.max(from, start), Math.min(to, end)]];
    const opacity = lit && !(order && lit.has(order)) ? 0.25 : 1;
    if (pen.globalAlpha !== opacity) pen.globalAlpha = opacity;
    if ((end - start) * viewport.scale < leastDetailed && !bar.pin) drawStroke(scene, bar, band, shown);
    else drawBar(scene, bar, band, held && !bar.fixed ? without(closed, shown) : shown);
  });
  pen.globalAlpha = 1;
  const due = rows.view === "orders" ? plan.orderNamed(name).due : undefined;
  if (due !== undefined) drawDiamond(scene, viewport.x(due), rows.y(row) + rows.height / 2);
}

/**
 * What is left of a span, since work that is handed on goes on while its person is away.
 * @param {Spans} closed
 * @param {Spans} span
 */
function without(closed, [from, to]) {
  const [first, last] = [bisectRight(closed, from), bisectRight(closed, to)];
  return [...first % 2 === 0 ? [from] : [], ...closed.slice(first, last), ...last % 2 === 0 ? [to] : []];
}

/**
 * @param {Scene} scene
 * @param {Bar} bar
 */
function fillOf({ palette, rows }, bar) {
  if (bar.job === undefined) return bar.window ? palette.hatch : palette.service;
  return palette.orders[(rows.view === "orders" ? bar.machine : bar.job) % palette.orders.length];
}

/**
 * @param {Scene} scene
 * @param {Bar} bar
 * @param {Band} band
 * @param {Spans} span
 */
function drawStroke(scene, bar, { y, height }, [start, end]) {
  const { pen, palette, plan, viewport } = scene;
  const left = Math.round(viewport.x(start));
  const width = Math.max(1, Math.round(viewport.x(end)) - left);
  pen.fillStyle = bar.window ? palette.upkeep : fillOf(scene, bar);
  pen.fillRect(left, y, width, height);
  if ((plan.orderOf(bar)?.due ?? Infinity) >= bar.end) return;
  pen.fillStyle = palette.late;
  pen.fillRect(left, y - 3, width, 4);
}

/**
 * @param {Scene} scene
 * @param {Bar} bar
 * @param {Band} band
 * @param {Spans} shown The parts of time in which it is drawn.
 */
function drawBar(scene, bar, band, shown) {
  const { pen, palette, plan } = scene;
  const { y, height } = band;
  for (const { left, width } of boxesOf(scene, bar.setup ?? [], shown)) {
    pen.fillStyle = palette.setup;
    pen.fillRect(left, y + Math.round(height / 4), width + 1, Math.round(height / 2));
  }
  const pieces = boxesOf(scene, bar.pieces ?? [bar.start, bar.end], shown);
  if (pieces.length === 0) return;

  const [{ left }, last, opacity] = [pieces[0], pieces[pieces.length - 1], pen.globalAlpha];
  const [order, whole] = [plan.orderOf(bar), { left, width: last.left + last.width - left }];
  pen.fillStyle = fillOf(scene, bar);
  if (bar.fixed) pen.globalAlpha = opacity / 2.5;
  if (pieces.length > 1) pen.fillRect(left, y + Math.round(height / 2) - 1, whole.width, 3);
  for (const piece of pieces) pen.fillRect(piece.left, y, piece.width, height);
  if (bar.fixed) pen.globalAlpha = opacity;
  if (bar.moved || bar.window || bar.fixed) drawOutline(scene, bar, whole, band);

  const late = order?.due !== undefined && order.due < bar.end ? [Math.max(bar.start, order.due), bar.end] : [];
  for (const box of boxesOf(scene, late, shown)) {
    pen.fillStyle = palette.late;
    pen.fillRect(box.left, y - 3, box.width, 4);
  }
  const widest = pieces.reduce((most, each) => each.width > most.width ? each : most);
  if (order) drawLabel(scene, bar, widest, y + height / 2);
  if (bar.pin) drawPin(scene, left, y);
}

/**
 * Each leaves a pixel free, which parts it from the next bar.
 * @param {Scene} scene
 * @param {Spans} spans
 * @param {Spans} shown
 */
function boxesOf({ viewport }, spans, shown) {
  /** @type {Box[]} */
  const boxes = [];
  for (let index = 0; index < spans.length; index += 2) {
    for (let part = 0; part < shown.length; part += 2) {
      const [start, end] = [Math.max(shown[part], spans[index]), Math.min(shown[part + 1], spans[index + 1])];
      if (start > end || (start === end && spans[index] < spans[index + 1])) continue;
      const left = Math.round(viewport.x(start));
      boxes.push({ left, width: Math.max(1, Math.round(viewport.x(end)) - left - 1) });
    }
  }
  return boxes;
}

/**
 * @param {Scene} scene
 * @param {Bar} bar
 * @param {Box} box
 * @param {Band} band
 */
function drawOutline({ pen, palette }, bar, { left, width }, { y, height }) {
  Object.assign(pen, { strokeStyle: bar.moved ? palette.moved : palette.upkeep, lineWidth: bar.moved ? 2 : 1 });
  pen.setLineDash(bar.fixed && !bar.window ? [2, 3] : []);
  pen.strokeRect(left + 0.5, y + 0.5, width - 1, height - 1);
  pen.setLineDash([]);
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
