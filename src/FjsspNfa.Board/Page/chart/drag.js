// A bar in the planner's hand: where it would land, and what its drop sends.

import { move } from "../actions.js";
import { bisectRight } from "../libraries.js";
import { update } from "../store.js";

/** @import { Bar } from "../wire.js" */
/** @import { Rows } from "./rows.js" */
/** @import { Viewport } from "./viewport.js" */

/**
 * @typedef {object} Ghost
 * @property {Set<number>} rows Those that can take the bar.
 * @property {number} row
 * @property {number} start
 * @property {number} length Of its work, without pauses.
 */

/** In pixels. Less than the first is a click, or a move to another row alone. */
const leastMove = 5;
const precision = 3;

/** A bar that is dropped in closed time this near its end starts there. */
const magnet = 30;

export class Drag {
  /** Null until the pointer has really moved. @type {Ghost | null} */
  ghost = null;

  /**
   * @param {{bar: Bar, row: number}} hit
   * @param {{x: number, y: number}} point
   * @param {Rows} rows
   * @param {Viewport} viewport
   */
  constructor({ bar, row }, point, rows, viewport) {
    this.bar = bar;
    this.row = row;
    this.rows = rows;
    this.viewport = viewport;
    this.origin = this.point = point;
    this.grip = point.x - viewport.x(bar.start);
    this.isWhole = rows.plan.chart.bars.every(each => Number.isInteger(each.start) && Number.isInteger(each.end));
    this.changesRow = rows.view === "machines" && bar.job !== undefined;
    this.targets = new Set(this.changesRow
      ? rows.lanes.flatMap((lane, index) => bar.can?.includes(lane.machine ?? -1) ? [index] : [])
      : bar.window && !bar.fixed || bar.can ? [row] : []);
  }

  /** @param {{x: number, y: number}} point */
  moveTo(point = this.point) {
    const { bar, rows, viewport } = this;
    this.point = point;
    if (!this.ghost && Math.hypot(point.x - this.origin.x, point.y - this.origin.y) < leastMove) return;
    const pointed = Math.max(0, Math.min(rows.lanes.length - 1, rows.rowAt(Math.max(rows.top, point.y))));
    const [row, left] = [this.changesRow ? pointed : this.row, point.x - this.grip];
    const start = Math.abs(left - viewport.x(bar.start)) < leastMove ? bar.start
      : rows.plan.times.snapped(viewport.timeAt(left), precision / viewport.scale, this.isWhole);
    const pieces = bar.pieces ?? [bar.start, bar.end];
    const length = pieces.reduce((sum, time, index) => sum + (index % 2 ? time : -time), 0);
    this.ghost = { rows: this.targets, row, length, start: this.#allowed(start, row, length) };
  }

  /** Ends once the outcome is shown. */
  async drop() {
    const { bar, ghost, rows } = this;
    if (!ghost) return;
    const { machines } = rows.plan.chart;
    const machine = this.changesRow ? rows.lanes[ghost.row].machine : bar.machine;
    const isService = bar.job === undefined && !bar.window;
    const refusal = isService ? "A service falls due by use, and moves with the work around it."
      : machine === undefined ? "Drop it on the row of a machine."
      : null;
    if (refusal) {
      update({ refusal: { place: "chart", text: refusal } });
    } else if (machine !== undefined && (machine !== bar.machine || ghost.start !== bar.start)) {
      const person = machine === bar.machine ? bar.pin?.person : undefined;
      await move(bar, { machine: machines[machine], start: `${ghost.start}`, person }, "chart");
    }
  }

  /**
   * A task stays in its window, and an operation slips to now or to an opening that is near.
   * @param {number} start
   * @param {number} row
   * @param {number} length
   */
  #allowed(start, row, length) {
    const { bar, rows: { lanes, plan }, viewport } = this;
    if (bar.fixed) return start;
    if (bar.window) return Math.max(plan.now, bar.window[0], Math.min(bar.window[1] - length, start));
    const { closed } = plan.chart.machineLanes.find(lane =>
      lane.machine === (this.changesRow ? lanes[row].machine : bar.machine)) ?? lanes[row];
    const index = bisectRight(closed, Math.max(plan.now, start));
    const opening = index % 2 === 1 ? closed[index] : Math.max(plan.now, start);
    return viewport.x(opening) - viewport.x(start) <= magnet ? opening : start;
  }
}
