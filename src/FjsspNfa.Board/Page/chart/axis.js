// Draws the time axis: days above, and hours below where there is room. Without a clock it has plain numbers.

import { bisectRight, scaleLinear, utcDay, utcHour, utcMinute, utcMonday, utcMonth, utcYear } from "../libraries.js";
import { formats } from "../times.js";

/** @import { Scene } from "./paint.js" */

/** @typedef {{x: number, text: string, until?: number}} Tick */

const hour = 3_600_000;

/** The first that is wide enough for its label is used. */
const periods = [
  { interval: utcDay, format: formats.day, days: 1 },
  { interval: utcMonday, format: formats.date, days: 5 },
  { interval: utcMonth, format: formats.month, days: 20 },
  { interval: utcYear, format: formats.year, days: Infinity },
];
const labelEms = 4;

/** @param {Scene} scene @returns {{major: Tick[], minor: Tick[]}} */
export function ticksOf({ plan: { times }, viewport, em }) {
  const [from, to] = [viewport.timeAt(0), viewport.timeAt(viewport.width)];
  if (!times.clock) {
    const ticks = scaleLinear([from, to], [0, 1]).ticks(viewport.width / (7 * em));
    return { major: [], minor: ticks.map(time => ({ x: viewport.x(time), text: times.point(time) })) };
  }

  const [first, last] = [times.dateOf(from), times.dateOf(to)];
  const perHour = viewport.scale * hour / times.clock.unit;
  const xOf = (/** @type {Date} */ date) => viewport.x(times.timeOf(date));
  const perDay = perHour * (viewport.folds.length > 0 ? 12 : 24);
  const { interval, format } = periods.find(each => each.days * perDay >= labelEms * em) ?? periods[3];
  const major = interval.range(interval.floor(first), last)
    .map(date => ({ x: xOf(date), until: xOf(interval.offset(date, 1)), text: format(date) }));

  const minutes = [1, 5, 15, 30, 60, 120, 180, 240, 360].find(each => each / 60 * perHour >= 3.3 * em);
  const fine = minutes === undefined ? null : minutes < 60 ? utcMinute.every(minutes) : utcHour.every(minutes / 60);
  const hours = (fine?.range(first, last) ?? [])
    .filter(date => bisectRight(viewport.folds, times.timeOf(date)) % 2 === 0)
    .map(date => ({ x: xOf(date), text: formats.hour(date) }));
  const days = (interval === utcMonday ? utcDay.range(first, last) : [])
    .filter(date => xOf(utcDay.offset(date, 1)) - xOf(date) >= 1.6 * em)
    .map(date => ({ x: xOf(date), text: `${date.getUTCDate()}` }));
  return { major, minor: [...hours, ...days] };
}

/**
 * Behind the bars.
 * @param {Scene} scene
 * @param {ReturnType<typeof ticksOf>} ticks
 */
export function drawGrid({ pen, palette, height }, { major, minor }) {
  pen.fillStyle = palette.rule;
  for (const { x } of minor) pen.fillRect(Math.round(x), 0, 1, height);
  pen.fillStyle = palette.faint;
  pen.globalAlpha = 0.45;
  for (const { x } of major) pen.fillRect(Math.round(x), 0, 1, height);
  pen.globalAlpha = 1;
}

/**
 * Over the bars that are scrolled beneath it.
 * @param {Scene} scene
 * @param {ReturnType<typeof ticksOf>} ticks
 */
export function drawAxis({ pen, palette, rows, viewport, em, font }, { major, minor }) {
  const padding = 0.3 * em;
  pen.fillStyle = palette.paper;
  pen.fillRect(0, 0, viewport.width, rows.top);
  pen.fillStyle = palette.faint;
  pen.fillRect(0, rows.top - 1, viewport.width, 1);
  pen.textAlign = "left";
  pen.font = font(0.82);
  let free = 0;
  for (const { x, text } of minor) {
    if (x < free) continue;
    pen.fillRect(Math.round(x), 0.55 * rows.top, 1, 0.45 * rows.top);
    pen.fillText(text, x + padding, 0.76 * rows.top);
    free = x + pen.measureText(text).width + 1.5 * padding;
  }

  pen.font = font(0.9, 600);
  pen.fillStyle = palette.ink;
  for (const { x, until = Infinity, text } of major) {
    const left = Math.max(0, x) + padding;
    const fitting = [text, text.replace(/ \D+$/, "")].find(form => left + pen.measureText(form).width < until);
    if (!fitting) continue;
    pen.fillRect(Math.round(x), 0, 1, 0.55 * rows.top);
    pen.fillText(fitting, left, 0.28 * rows.top);
  }
}
