// The canvas takes its colours from the saved page's style sheet, so that the two look alike.

const orderColours = 10;

/** @typedef {ReturnType<typeof readPalette>} Palette */

/** @param {CanvasRenderingContext2D} context */
export function readPalette(context) {
  const probe = document.createElementNS("http://www.w3.org/2000/svg", "rect");
  document.querySelector(".definitions")?.append(probe);

  /** @param {string} name @param {"fill" | "stroke"} part */
  function colourOf(name, part = "fill") {
    probe.setAttribute("class", name);
    return getComputedStyle(probe)[part];
  }

  const palette = {
    orders: Array.from({ length: orderColours }, (_, index) => colourOf(`c${index}`)),
    closed: colourOf("closed"),
    setup: colourOf("setup"),
    service: colourOf("service"),
    late: colourOf("late"),
    moved: colourOf("moved", "stroke"),
    ink: colourOf("path"),
    upkeep: colourOf("maintenance", "stroke"),
    hatch: hatchOf(context, colourOf("maintenance", "stroke")),
    paper: "#fff",
    rule: "#dde1e6",
    faint: "#555c66",
    accent: "#0072b2",
  };
  probe.remove();
  return palette;
}

/** @param {CanvasRenderingContext2D} context @param {string} colour */
function hatchOf(context, colour) {
  const tile = Object.assign(document.createElement("canvas"), { width: 6, height: 6 });
  const pen = /** @type {CanvasRenderingContext2D} */ (tile.getContext("2d"));
  Object.assign(pen, { fillStyle: "#fff", strokeStyle: colour, lineWidth: 2 }).fillRect(0, 0, 6, 6);
  pen.stroke(new Path2D("M-3 3L3 -3M-3 9L9 -3M3 9L9 3"));
  return context.createPattern(tile, "repeat") ?? colour;
}
