// All that the page takes from others. The browser gets this file as "npm run bundle" has bundled it.
export { bisectRight } from "d3-array";
export { scaleLinear } from "d3-scale";
export { select } from "d3-selection";
export { utcDay, utcMinute, utcHour, utcMonday, utcMonth, utcYear } from "d3-time";
export { zoom, zoomIdentity } from "d3-zoom";
export { html, nothing, render, svg } from "lit-html";
export { keyed } from "lit-html/directives/keyed.js";
export { live } from "lit-html/directives/live.js";
