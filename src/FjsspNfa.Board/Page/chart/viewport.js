// Which time is at which pixel. Time is first folded, so that closed time is narrow, and then zoomed and panned.

import { scaleLinear, select, zoom, zoomIdentity } from "../libraries.js";

/** @import { D3ZoomEvent, ZoomBehavior } from "d3-zoom" */
/** @import { Spans } from "../wire.js" */

/** As in the saved page. */
const foldedScale = 0.08;

/** In pixels: how wide the shortest bar can get, and how much stays free beside what is brought into view. */
const mostRoom = 400;
const margin = 24;

export class Viewport {
  #fold = scaleLinear();
  #transform = zoomIdentity;
  #span = [0, 1];
  #shortest = 1;
  width = 1;

  /** @type {Spans} */
  folds = [];

  /**
   * @param {HTMLElement} element
   * @param {(rise: number) => void} onChange Also gets how far a drag has moved upwards.
   * @param {() => boolean} isBusy Whether the pointer is needed for something else.
   */
  constructor(element, onChange, isBusy) {
    this.surface = select(element);

    /** @type {ZoomBehavior<HTMLElement, unknown>} */
    this.zoom = zoom();
    this.zoom
      .extent(() => [[0, 0], [this.width, 1]])
      .filter(event => event.type === "wheel" ? event.ctrlKey || event.metaKey : !event.button && !isBusy())
      .wheelDelta(({ deltaY, deltaMode }) => Math.max(-0.4, Math.min(0.4, -deltaY * (deltaMode ? 0.2 : 0.02))))
      .on("zoom", (/** @type {D3ZoomEvent<HTMLElement, unknown>} */ { transform, sourceEvent }) => {
        const isDrag = sourceEvent?.type.endsWith("move") && transform.k === this.#transform.k;
        const rise = isDrag ? this.#transform.y - transform.y : 0;
        this.#transform = transform;
        onChange(rise);
      });
    this.surface.call(this.zoom).on("dblclick.zoom", null);
  }

  /** Pixels for a unit of time that is not folded. */
  get scale() {
    return this.#transform.k;
  }

  /** @param {number} time */
  x(time) {
    return this.#transform.applyX(this.#fold(time));
  }

  /** @param {number} x */
  timeAt(x) {
    return this.#fold.invert(this.#transform.invertX(x));
  }

  /**
   * Takes another plan or width. The time at the left edge stays there.
   * @param {{span: Spans, folds: Spans, shortest: number, width: number}} layout
   */
  lay({ span, folds, shortest, width }) {
    const [left, scale] = [this.timeAt(0), this.scale];
    const times = [span[0] - 1, ...folds, span[1] + 1];
    let place = times[0];
    const places = times.map((time, index) =>
      place += index === 0 ? 0 : (time - times[index - 1]) * (index % 2 === 0 ? foldedScale : 1));
    this.#fold = scaleLinear(times, places);
    [this.#span, this.#shortest, this.folds, this.width] = [span, shortest, folds, Math.max(1, width)];

    const [first, last] = span.map(this.#fold);
    const least = this.width / (last - first);
    this.zoom.scaleExtent([least, Math.max(least, mostRoom / this.#shortest)]);
    this.zoom.translateExtent([[first, -Infinity], [last, Infinity]]);
    this.#set(left, scale);
  }

  /** @param {number} from @param {number} to */
  show(from, to) {
    this.#set(from, this.width / Math.max(this.#fold(to) - this.#fold(from), this.#shortest));
  }

  /**
   * Pans as little as it takes, and zooms out if that is not enough.
   * @param {number} from
   * @param {number} to
   */
  reveal(from, to) {
    if (this.x(to) - this.x(from) > this.width - 2 * margin) {
      this.#set(from, (this.width - 4 * margin) / (this.#fold(to) - this.#fold(from)));
    }
    if (this.x(from) < 0) this.panBy(this.x(from) - margin);
    else if (this.x(to) > this.width) this.panBy(this.x(to) - this.width + margin);
  }

  /** @param {number} time */
  beginAt(time) {
    this.panBy(this.x(Math.max(time, this.#span[0])) - margin);
  }

  /** @param {number} pixels To the right. */
  panBy(pixels) {
    this.zoom.translateBy(this.surface, -pixels / this.scale, 0);
  }

  /** @param {number} factor @param {number} [x] What stays in place. */
  zoomBy(factor, x = this.width / 2) {
    this.zoom.scaleBy(this.surface, factor, [x, 0]);
  }

  /** @param {number} left @param {number} scale */
  #set(left, scale) {
    const [least, most] = this.zoom.scaleExtent();
    const allowed = Math.max(least, Math.min(most, scale));
    this.zoom.transform(this.surface, zoomIdentity.scale(allowed).translate(-this.#fold(left), 0));

    // Only a move keeps to the extent.
    this.panBy(0);
  }
}
