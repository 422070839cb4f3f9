// The Gantt chart: its elements, and how it follows the page's state. The bars are on a canvas, since a plant has
// thousands in view.

import { openForm, selectedBar, selectOrder } from "../actions.js";
import { html, render } from "../libraries.js";
import { state } from "../store.js";
import { pressKey } from "./keys.js";
import { overlay, rowNames } from "./overlay.js";
import { paint } from "./paint.js";
import { readPalette } from "./palette.js";
import { listenToPointer } from "./pointer.js";
import { Rows } from "./rows.js";
import { Viewport } from "./viewport.js";

/** @import { Bar, Order } from "../wire.js" */
/** @import { Plan } from "../plan.js" */
/** @import { Drag } from "./drag.js" */
/** @import { Palette } from "./palette.js" */

export class Chart {
  /** @type {Rows | null} */
  rows = null;

  /** It lasts until the outcome of its drop is shown. @type {Drag | null} */
  drag = null;

  /** @type {{x: number, y: number, bar: Bar} | null} */
  hover = null;
  dropPoint = { x: 0, y: 0 };

  /** Of the selected bar, which may be in several. -1 if it is in none. */
  row = -1;

  /** What was last laid out, opened and brought into view, each as a text that changes when it must be done again. */
  #done = { layout: "", shop: "", selection: "" };

  /** @type {Set<Order> | null} */
  #lit = null;

  /** @type {Palette | undefined} */
  #palette;
  #em = 16;
  #isFrameDue = false;

  constructor() {
    this.scroller = Object.assign(document.createElement("div"), { className: "chart" });
    render(html`
      <div class="window">
        <div class="names"></div>
        <div class="plot" tabindex="0" role="application" aria-label="The plan. The arrow keys select a bar.">
          <canvas></canvas><div class="overlay"></div>
        </div>
      </div>
      <div class="extent"></div>`, this.scroller);
    const part = (/** @type {string} */ name) => /** @type {HTMLElement} */ (this.scroller.querySelector(name));
    this.plot = part(".plot");
    this.names = part(".names");
    this.overlay = part(".overlay");
    this.extent = part(".extent");
    this.canvas = /** @type {HTMLCanvasElement} */ (part("canvas"));
    this.viewport = new Viewport(this.canvas, rise => {
      if (rise !== 0) this.scroller.scrollBy(0, rise);
      this.redraw();
    }, () => this.drag !== null);

    listenToPointer(this);
    this.scroller.addEventListener("scroll", () => this.redraw());
    this.plot.addEventListener("keydown", event => {
      if (event.target === this.plot && this.rows && pressKey(event, this, this.rows)) event.preventDefault();
    });
    new ResizeObserver(() => this.follow()).observe(this.plot);
  }

  /** Takes in the state. The plan stays as it is under a bar that is being dragged. */
  follow() {
    const plan = this.drag && this.rows ? this.rows.plan : state.plan;
    if (!plan || !this.scroller.isConnected) return;
    const { clientWidth: width, clientHeight: height } = this.plot;
    this.#em = parseFloat(getComputedStyle(this.plot).fontSize);
    const layout = [plan.id, state.view, state.query, state.foldsClosedTime, width, height];
    this.#once("layout", layout, () => this.#layOut(plan));
    this.#once("shop", [plan.data.name, plan.chart.clock?.start], () => this.#open(plan));

    const rows = /** @type {Rows} */ (this.rows);
    const [order, bar] = [plan.orderNamed(state.order), plan.byKey.get(state.bar ?? "")];
    this.row = !bar ? -1 : rows.barsIn(this.row).includes(bar) ? this.row : rows.rowOf(bar);
    this.#lit = order && !bar ? new Set([order, ...(order.parts ?? []).map(part => plan.orders[part])])
      : state.query.trim() ? new Set(plan.find(state.query))
      : null;
    const isMovedByPanel = state.pending === "place" ? bar?.start : "";
    const selection = [state.order, state.bar, state.view, isMovedByPanel];
    this.#once("selection", selection, () => this.drag || this.#reveal(rows, order, bar));
    this.redraw();
  }

  redraw() {
    if (this.#isFrameDue) return;
    this.#isFrameDue = true;
    requestAnimationFrame(() => {
      this.#isFrameDue = false;
      if (this.rows && this.scroller.isConnected) this.#draw(this.rows);
    });
  }

  /** About the selected bar, if that is in view. @param {number} factor */
  zoomBy(factor) {
    const x = this.viewport.x(selectedBar()?.start ?? NaN);
    this.viewport.zoomBy(factor, x >= 0 && x <= this.viewport.width ? x : undefined);
  }

  showAll() {
    const ends = this.rows?.plan.orders.map(order => order.end) ?? [];
    this.viewport.show(this.rows?.plan.chart.span[0] ?? 0, 1.01 * ends.reduce((last, end) => Math.max(last, end), 0));
  }

  /** @param {string} name */
  openRow(name) {
    if (state.view === "orders" && state.plan) selectOrder(state.plan.orderNamed(name));
    else openForm("away", name);
  }

  /** @param {"layout" | "shop" | "selection"} task @param {unknown[]} causes @param {() => void} act */
  #once(task, causes, act) {
    const key = JSON.stringify(causes);
    if (this.#done[task] === key) return;
    this.#done[task] = key;
    act();
  }

  /** @param {Plan} plan */
  #layOut(plan) {
    const { span, folds, bars } = plan.chart;
    const shortest = bars.reduce((least, bar) => Math.min(least, bar.end - bar.start || least), span[1] - span[0]);
    const rows = new Rows(plan, state.view, state.query);
    if (rows.view !== this.rows?.view) this.scroller.scrollTop = 0;
    rows.fit(this.plot.clientHeight, this.#em);
    this.extent.style.height = `${Math.max(0, rows.top + rows.lanes.length * rows.height - this.plot.clientHeight)}px`;
    rows.offset = this.scroller.scrollTop;
    [this.rows, this.hover] = [rows, null];
    this.viewport.lay({ span, folds: state.foldsClosedTime ? folds : [], shortest, width: this.plot.clientWidth });
  }

  /** @param {Plan} plan */
  #open({ chart: { opening: [from, to] } }) {
    this.viewport.show(from, to);
    this.viewport.beginAt(from);
  }

  /** @param {Rows} rows @param {Order | undefined} order @param {Bar | undefined} bar */
  #reveal(rows, order, bar) {
    const bars = bar ? [bar] : order ? rows.plan.barsOf(order) : [];
    const row = bar ? this.row : bars.map(each => rows.rowOf(each)).find(each => each >= 0) ?? -1;
    if (bars.length > 0) this.viewport.reveal(bars[0].start, bars[bars.length - 1].end);
    const y = row * rows.height - this.scroller.scrollTop;
    const isHidden = y < 0 || y + rows.height + rows.top > this.plot.clientHeight;
    if (row >= 0 && isHidden) this.scroller.scrollBy(0, y - this.plot.clientHeight / 3);
  }

  /** @param {Rows} rows */
  #draw(rows) {
    const { canvas, viewport } = this;
    const [{ plan }, height, em] = [rows, this.plot.clientHeight, this.#em];
    const [across, down] = [viewport.width, height].map(size => Math.round(size * devicePixelRatio));
    if (canvas.width !== across || canvas.height !== down) Object.assign(canvas, { width: across, height: down });
    const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { alpha: false }));
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    rows.offset = this.scroller.scrollTop;
    const scene = {
      pen, plan, rows, viewport, height, em,
      palette: this.#palette ??= readPalette(pen),
      font: (/** @type {number} */ ems, weight = 400) => `${weight} ${ems * em}px system-ui, sans-serif`,
      lit: this.#lit,
      order: plan.orderNamed(state.order),
      bar: plan.byKey.get(state.bar ?? ""),
      ghost: this.drag?.ghost ?? null,
    };
    paint(scene);
    render(rowNames(this, scene), this.names);
    render(overlay(this, scene), this.overlay);

    // Says which plan is on the screen, and not just received.
    canvas.dataset.plan = plan.id;
  }
}
