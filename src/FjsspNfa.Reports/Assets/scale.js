// Zooms a chart, folds its closed time, and fits the labels of its bars and its axis to the room that they then have.

/** In pixels. */
const characterWidth = 7.2;
const tickRoom = 84;
const lineHeight = 9;

/** The attributes that place an element in time, as percentages of the plot's width. */
const timeAttributes = ["x", "x1", "x2"];

/** @typedef {(share: number) => number} Mapping From a share of the chart's time to a share of its width. */

/**
 * @param {[number, number][]} folds The spans that are drawn narrow, in order.
 * @param {number} scale How narrow.
 * @returns {Mapping}
 */
function foldedBy(folds, scale) {
  /** @param {number} share */
  const lengthUntil = share =>
    folds.reduce((length, [from, to]) => length - (1 - scale) * Math.max(0, Math.min(share, to) - from), share);
  const whole = lengthUntil(1);
  return share => lengthUntil(share) / whole;
}

/** @param {Element} element @param {string} name */
function shareIn(element, name) {
  const text = element.getAttribute(name) ?? "";
  return text.endsWith("%") ? parseFloat(text) / 100 : null;
}

/**
 * Remembers where all that is in a plot lies in time.
 * @param {Element} plot
 * @returns {(map: Mapping) => void} Places it all anew.
 */
function placer(plot) {
  /** @type {((map: Mapping) => void)[]} */
  const moves = [];
  for (const element of plot.querySelectorAll("rect, line, text:not(.bar text)")) {
    const [left, width] = [shareIn(element, "x"), shareIn(element, "width")];
    for (const name of timeAttributes) {
      const share = shareIn(element, name);
      if (share !== null) moves.push(map => element.setAttribute(name, `${100 * map(share)}%`));
    }
    if (left !== null && width !== null) {
      moves.push(map => element.setAttribute("width", `${100 * (map(left + width) - map(left))}%`));
    }
  }
  for (const path of plot.querySelectorAll("path.closed")) {
    const outline = path.getAttribute("d") ?? "";
    moves.push(map => path.setAttribute("d", outline.replace(/(?<=[MH])[\d.]+/g, x => `${1000 * map(Number(x) / 1000)}`)));
  }
  return map => moves.forEach(move => move(map));
}

/** Each label follows its piece of a bar. @param {Element} plot @param {number} width */
function fitLabels(plot, width) {
  for (const label of /** @type {NodeListOf<SVGTextElement>} */ (plot.querySelectorAll(".bar text"))) {
    const piece = /** @type {Element} */ (label.previousElementSibling);
    const [left, share] = [shareIn(piece, "x") ?? 0, shareIn(piece, "width") ?? 0];
    const name = label.dataset.name ??= label.textContent ?? "";
    const within = (/** @type {number} */ room) =>
      [name, label.dataset.short].find(each => each !== undefined && each.length * characterWidth < room);
    const level = within(share * width);
    const form = level ?? (share * width < lineHeight ? undefined : within(Number(piece.getAttribute("height"))));
    label.classList.toggle("upright", level === undefined);
    label.setAttribute("x", `${100 * (left + share / 2)}%`);
    label.setAttribute("display", form === undefined ? "none" : "inline");
    if (form !== undefined && form !== label.textContent) label.textContent = form;
  }
}

/** Shows one of the axes, and of its ticks those that have room: days first. @param {Element} plot @param {number} width @param {number} level */
function fitTicks(plot, width, level) {
  const axes = [...plot.querySelectorAll(".axis")];
  const shown = axes[Math.min(level, axes.length - 1)];
  for (const axis of axes) axis.setAttribute("display", axis === shown ? "inline" : "none");
  /** @type {number[]} */
  const taken = [];
  for (const label of [...[...shown.querySelectorAll("text.day")].reverse(), ...shown.querySelectorAll("text:not(.day)")]) {
    const x = width * (shareIn(label, "x") ?? 0);
    const hasRoom = taken.every(other => Math.abs(other - x) >= tickRoom);
    if (hasRoom) taken.push(x);
    for (const part of [label, label.previousElementSibling]) part?.setAttribute("display", hasRoom ? "inline" : "none");
  }
}

/** @param {HTMLElement} gantt */
function enableScale(gantt) {
  /** @type {{folds: [number, number][], foldedScale: number, opening: [number, number] | null, mostZoom: number}} */
  const { folds, foldedScale, opening, mostZoom } = JSON.parse(gantt.dataset.scale ?? "");
  const folding = /** @type {HTMLInputElement | null} */ (gantt.querySelector(".fold"));
  /** @type {Map<Element, {place: (map: Mapping) => void, isFolded: boolean}>} */
  const plots = new Map();
  const mapping = () => foldedBy(folding?.checked ? folds : [], foldedScale);
  let zoom = 1;

  /** The share of the plot's width that is at the middle of the window. */
  let centre = 0.5;

  function layOut() {
    const scroller = gantt.querySelector(".view:not([hidden]) .scroller");
    const plot = scroller?.querySelector(".plot");
    if (!scroller || !plot) return;
    const isFolded = folding?.checked ?? false;
    if (isFolded !== (plots.get(plot)?.isFolded ?? false)) {
      const place = plots.get(plot)?.place ?? placer(plot);
      place(mapping());
      plots.set(plot, { place, isFolded });
    }
    gantt.style.setProperty("--zoom", `${zoom}`);
    const width = plot.getBoundingClientRect().width;
    fitLabels(plot, width);
    fitTicks(plot, width, Math.ceil(Math.log2(zoom)) + (isFolded ? 1 : 0));
    gantt.querySelector(".zoom")?.replaceChildren(`${Math.round(10 * zoom) / 10}×`);
    scroller.scrollLeft = centre * width - scroller.clientWidth / 2;
  }

  /** @param {number} wanted */
  function zoomTo(wanted) {
    zoom = Math.max(1, Math.min(mostZoom, wanted));
    layOut();
  }

  /** The share of the time that a mapping draws at a share of the width. @param {Mapping} map @param {number} share */
  function timeAt(map, share) {
    let [low, high] = [0, 1];
    while (high - low > 1e-6) [low, high] = map((low + high) / 2) < share ? [(low + high) / 2, high] : [low, (low + high) / 2];
    return low;
  }

  for (const scroller of gantt.querySelectorAll(".scroller")) {
    scroller.addEventListener("scroll", () => {
      if (scroller.scrollWidth > 0) centre = (scroller.scrollLeft + scroller.clientWidth / 2) / scroller.scrollWidth;
    });
  }
  for (const button of /** @type {NodeListOf<HTMLElement>} */ (gantt.querySelectorAll("[data-zoom]"))) {
    button.addEventListener("click", () => zoomTo(zoom * 2 ** Number(button.dataset.zoom)));
  }
  folding?.addEventListener("change", () => {
    centre = mapping()(timeAt(foldedBy(folding.checked ? [] : folds, foldedScale), centre));
    layOut();
  });
  gantt.addEventListener("viewchange", layOut);
  new ResizeObserver(layOut).observe(gantt);

  const [from, to] = (opening ?? [0, 1]).map(mapping());
  centre = (from + to) / 2;
  zoomTo(1 / (to - from));
}

/** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("section.gantt")).forEach(enableScale);
