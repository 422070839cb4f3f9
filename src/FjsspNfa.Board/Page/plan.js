// A plan as the server has sent it, with the lookups and the words that the page needs.

import { Times } from "./times.js";

/** @import { Bar, Lane, Order, PlanData } from "./wire.js" */

export class Plan {
  /** @param {PlanData} data */
  constructor(data) {
    this.id = data.id;
    this.data = data;
    this.chart = data.chart;
    this.orders = data.orders;
    this.times = new Times(data.chart.clock);
    this.now = data.chart.now ?? 0;

    /** By order: the indices of its bars. @type {number[][]} */
    this.steps = data.orders.map(() => []);
    data.chart.bars.forEach((bar, index) => {
      if (bar.job !== undefined) this.steps[bar.job][bar.position - 1] = index;
    });
    this.orderIndex = new Map(data.orders.map((order, index) => [order.id, index]));
    this.byKey = new Map(data.chart.bars.map(bar => [this.keyOf(bar), bar]));
    this.people = [...new Set(data.chart.personLanes.map(lane => lane.name))];
    this.late = data.orders.filter(order => order.lateBy).sort((one, other) => lateness(other) - lateness(one));
  }

  /** It names the same work in the next plan. @param {Bar} bar */
  keyOf(bar) {
    return bar.job !== undefined ? `step ${bar.position} ${this.orders[bar.job].id}`
      : bar.window ? `task ${bar.position} ${bar.occurrence} ${bar.machine}`
      : `service ${bar.position} ${bar.start} ${bar.machine}`;
  }

  /** @param {Bar} bar */
  orderOf(bar) {
    return bar.job === undefined ? undefined : this.orders[bar.job];
  }

  /** @param {string | null} id */
  orderNamed(id) {
    return this.orders[this.orderIndex.get(id ?? "") ?? -1];
  }

  /** @param {Order} order */
  barsOf(order) {
    return this.steps[this.orderIndex.get(order.id) ?? -1].map(index => this.chart.bars[index]);
  }

  /** Such as "20 Turn". @param {Bar} bar */
  stepOf(bar) {
    return [bar.number ?? bar.position, bar.name].filter(Boolean).join(" ");
  }

  /** @param {Bar} bar */
  nameOf(bar) {
    const order = this.orderOf(bar);
    return order ? `${order.id}, step ${this.stepOf(bar)}` : bar.name ?? (bar.window ? "Maintenance" : "Service");
  }

  /** All that its colours and marks say, in words. @param {Bar} bar */
  describe(bar) {
    const lateBy = this.orderOf(bar)?.lateBy;
    const title = `${this.nameOf(bar)} on ${this.chart.machines[bar.machine]}`;
    return [title, ...this.factsOf(bar), ...lateBy ? [`the order is ${lateBy} late`] : []];
  }

  /** Those of the bar itself, not of its order. @param {Bar} bar */
  factsOf(bar) {
    return [
      this.times.span(bar.start, bar.end),
      bar.who && `with ${bar.who.join(", ")}`,
      bar.setup && `setup from ${this.times.point(bar.setup[0])}`,
      bar.pin && "pinned",
      bar.fixed && `begun (${bar.fixed})`,
      bar.moved && "moved by the last step",
    ].filter(part => typeof part === "string");
  }

  /** Those that have every word of a query in their id or their labels. @param {string} query */
  find(query) {
    const words = query.toLowerCase().split(/\s+/).filter(word => word !== "");
    return this.orders.filter(order => {
      const text = [order.id, ...order.labels].join("\n").toLowerCase();
      return words.every(word => text.includes(word));
    });
  }

  /** @param {Order[]} orders @returns {Lane[]} */
  lanesOf(orders) {
    return orders.map(order => ({ name: order.id, bars: this.steps[this.orderIndex.get(order.id) ?? -1], closed: [] }));
  }
}

/** @param {Order} order */
function lateness(order) {
  return order.end - (order.due ?? order.end);
}
