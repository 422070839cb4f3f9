// The chart by keyboard.

import { focusPanel, selectBar, selectedBar, togglePin } from "../actions.js";

/** @import { Bar } from "../wire.js" */
/** @import { Chart } from "./chart.js" */
/** @import { Rows } from "./rows.js" */

export const keyHelp = [
  ["Arrows", "Select a bar"],
  ["Enter", "Go to its panel"],
  ["P", "Pin or unpin it"],
  ["A", "Mark its row as away"],
  ["Shift + arrows", "Pan"],
  ["+ and −, Ctrl + wheel", "Zoom"],
  ["/", "Search"],
  ["Ctrl + Z, Ctrl + Y", "Undo, redo"],
  ["Esc", "Close, or give up a drag"],
];

/** In time, and in rows. @type {Record<string, [number, number] | undefined>} */
const directions = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * @param {KeyboardEvent} event
 * @param {Chart} chart
 * @param {Rows} rows
 * @returns {boolean} Whether the key was one of ours.
 */
export function pressKey(event, chart, rows) {
  const [direction, bar, key] = [directions[event.key], selectedBar(), event.key.toLowerCase()];
  if (event.ctrlKey || event.metaKey || event.altKey) return false;
  if (direction && event.shiftKey) {
    chart.viewport.panBy(direction[0] * chart.viewport.width / 4);
    chart.scroller.scrollBy(0, direction[1] * 4 * rows.height);
  } else if (direction) {
    step(chart, rows, bar, direction);
  } else if (["+", "=", "-"].includes(key)) {
    chart.zoomBy(key === "-" ? 0.5 : 2);
  } else if (key === "enter") {
    focusPanel();
  } else if (key === "p" && bar && (bar.window || bar.job !== undefined)) {
    togglePin(bar, "place");
  } else if (key === "a" && bar) {
    chart.openRow(rows.lanes[chart.row]?.name);
  } else {
    return false;
  }
  return true;
}

/**
 * To the next bar of the row, or the nearest of the next row that has any.
 * @param {Chart} chart
 * @param {Rows} rows
 * @param {Bar | undefined} bar
 * @param {[number, number]} direction
 */
function step(chart, rows, bar, [across, down]) {
  const isShown = bar !== undefined && chart.row >= 0;
  const time = isShown ? bar.start : chart.viewport.timeAt(0);
  let row = isShown ? chart.row + down : rows.rowAt(rows.top + rows.height / 2);
  while (rows.lanes[row]?.bars.length === 0) row += down || 1;
  const bars = rows.barsIn(row);
  const next = isShown && across !== 0
    ? bars[bars.indexOf(bar) + across]
    : bars.toSorted((one, other) => Math.abs(one.start - time) - Math.abs(other.start - time))[0];
  if (!next) return;
  chart.row = row;
  selectBar(next);
}
