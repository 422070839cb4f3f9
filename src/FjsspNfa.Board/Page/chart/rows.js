// The rows of the chart: which there are, how high they are, and what lies at a point of them.

/** @import { Bar, Lane, Order } from "../wire.js" */
/** @import { Plan } from "../plan.js" */
/** @import { View } from "../store.js" */
/** @import { Viewport } from "./viewport.js" */

/** In pixels: a bar can be hit this far beside it, so that the narrowest can be too. */
const reach = 3;

/** No repair changes it, so no row jumps. @type {(one: Order, other: Order) => number} */
const byDueDate = (one, other) => (one.due ?? Number.MAX_VALUE) - (other.due ?? Number.MAX_VALUE);

export class Rows {
  /** Of a row, in pixels. */
  height = 1;

  /** Of the axis above the first row. */
  top = 0;

  /** How far they are scrolled. */
  offset = 0;

  /** @param {Plan} plan @param {View} view @param {string} query By order, only those that it finds have a row. */
  constructor(plan, view, query) {
    this.plan = plan;
    this.view = view;

    /** @type {Lane[]} */
    this.lanes = view === "orders" ? plan.lanesOf(plan.find(query).sort(byDueDate))
      : view === "people" ? plan.chart.personLanes
      : plan.chart.machineLanes;
  }

  /**
   * Few rows fill the window, and many scroll.
   * @param {number} room
   * @param {number} em
   */
  fit(room, em) {
    this.top = Math.round(2.7 * em);
    this.height = Math.floor(Math.max(1.75 * em, Math.min(5.5 * em, (room - this.top) / this.lanes.length)));
  }

  /** @param {number} row */
  y(row) {
    return this.top + row * this.height - this.offset;
  }

  /** Where its bars lie. @param {number} row */
  band(row) {
    const gap = Math.round(0.16 * this.height);
    return { y: this.y(row) + gap, height: this.height - 2 * gap };
  }

  /** It may be outside the rows. @param {number} y */
  rowAt(y) {
    return Math.floor((y - this.top + this.offset) / this.height);
  }

  /** The indices of those that are in a window of some height. @param {number} room */
  visible(room) {
    const [first, last] = [this.rowAt(this.top), Math.min(this.lanes.length - 1, this.rowAt(room))];
    return Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => first + index);
  }

  /** @param {number} row */
  barsIn(row) {
    return this.lanes[row]?.bars.map(index => this.plan.chart.bars[index]) ?? [];
  }

  /** The first that has it, or -1. @param {Bar} bar */
  rowOf(bar) {
    const index = this.plan.chart.bars.indexOf(bar);
    return this.lanes.findIndex(lane => lane.bars.includes(index));
  }

  /**
   * What a row shows of one of its bars: with the setup, or for as long as its person is held.
   * @param {number} row
   * @param {number} item
   */
  spanOf(row, item) {
    const { bars, held } = this.lanes[row];
    const bar = this.plan.chart.bars[bars[item]];
    return held ? [held[2 * item], held[2 * item + 1]] : [bar.setup?.[0] ?? bar.start, bar.end];
  }

  /** @param {number} x @param {number} y @param {Viewport} viewport @returns {{bar: Bar, row: number} | undefined} */
  hit(x, y, viewport) {
    const row = y < this.top ? -1 : this.rowAt(y);
    const near = this.barsIn(row).map((bar, item) => {
      const [left, right] = this.spanOf(row, item).map(time => viewport.x(time));
      return { bar, row, distance: Math.max(0, left - x, x - right) };
    });
    return near.filter(each => each.distance <= reach).sort((one, other) => one.distance - other.distance)[0];
  }
}
