// The chart by mouse, pen or finger. Panning and zooming by those is the viewport's.

import { selectBar } from "../actions.js";
import { state, update } from "../store.js";
import { Drag } from "./drag.js";

/** @import { Chart } from "./chart.js" */

/** In pixels: a drag this near an edge scrolls the chart, by so much in each frame. */
const edge = 20;
const speed = 12;

/** @param {Chart} chart */
export function listenToPointer(chart) {
  const { canvas, viewport, scroller } = chart;
  let isHeld = false;
  let hasHit = false;

  /** @param {MouseEvent} event */
  function pointOf({ clientX, clientY }) {
    const { left, top } = canvas.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  function release() {
    [isHeld, chart.drag] = [false, null];
    update();
  }

  function scrollAtEdges() {
    const { drag } = chart;
    if (!isHeld || !drag) return;
    const push = (/** @type {number} */ at, /** @type {number} */ least, /** @type {number} */ most) =>
      !drag.ghost ? 0 : at < least ? -speed : at > most - edge ? speed : 0;
    viewport.panBy(push(drag.point.x, edge, viewport.width));
    scroller.scrollBy(0, push(drag.point.y, drag.rows.top, scroller.clientHeight + edge / 2));
    drag.moveTo();
    requestAnimationFrame(scrollAtEdges);
  }

  canvas.addEventListener("pointerdown", event => {
    const point = pointOf(event);
    const hit = event.button === 0 ? chart.rows?.hit(point.x, point.y, viewport) : undefined;
    hasHit = hit !== undefined;
    chart.plot.focus({ preventScroll: true });
    if (!hit || !chart.rows || state.pending) return;
    event.preventDefault();
    canvas.setPointerCapture(event.pointerId);
    [isHeld, chart.drag, chart.row, chart.hover] = [true, new Drag(hit, point, chart.rows, viewport), hit.row, null];
    selectBar(hit.bar);
    scrollAtEdges();
  });

  canvas.addEventListener("pointermove", event => {
    const point = pointOf(event);
    const hit = isHeld || event.buttons ? undefined : chart.rows?.hit(point.x, point.y, viewport);
    if (isHeld) chart.drag?.moveTo(point);
    canvas.classList.toggle("over-bar", isHeld || hit !== undefined);
    if (!isHeld && !hit && !chart.hover) return;
    chart.hover = hit && state.refusal?.place !== "chart" ? { ...point, bar: hit.bar } : null;
    chart.redraw();
  });

  canvas.addEventListener("pointerup", async () => {
    const { drag } = chart;
    if (!isHeld || !drag) return;
    [isHeld, chart.dropPoint] = [false, drag.point];
    await drag.drop();
    release();
  });

  canvas.addEventListener("pointercancel", () => isHeld && release());
  addEventListener("keydown", event => event.key === "Escape" && isHeld && release());
  canvas.addEventListener("click", () => hasHit || update({ order: null, bar: null, refusal: null }));
  canvas.addEventListener("pointerleave", () => {
    chart.hover = null;
    chart.redraw();
  });

  canvas.addEventListener("wheel", event => {
    const hasRowsToScroll = scroller.scrollHeight > scroller.clientHeight;
    const isSideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
    chart.hover = null;
    if (event.ctrlKey || event.metaKey) event.preventDefault();
    else if (isSideways || event.shiftKey || !hasRowsToScroll) {
      event.preventDefault();
      viewport.panBy(isSideways ? event.deltaX : event.deltaY);
    }
  }, { passive: false });
}
