"use strict";

// In pixels: what is left for a chart on a sheet of A4 or Letter.
const printedWidth = 980;
const printedHeight = 670;
const characterWidth = 7;

// Below this the text is too small, and a chart runs on to the next sheet instead.
const leastPrintZoom = 0.6;
const zoomToFit = (view, height) => Math.max(leastPrintZoom, Math.min(1, height / view.querySelector(".plot").getAttribute("height")));

function enliven(gantt) {
  const views = [...gantt.querySelectorAll(".view")];
  const details = gantt.querySelector(".details");
  const hint = details.textContent;
  const mostLevel = views[0].querySelectorAll(".axis").length - 1;
  const barsByJob = new Map(views.map(each => [each, Map.groupBy(each.querySelectorAll("[data-job]"), bar => bar.dataset.job)]));
  let view = views[0];
  let level = 0;
  let current = null;

  function select(bar) {
    if (bar === current) return;
    current = bar;
    for (const lit of gantt.querySelectorAll(".lit, .part")) lit.classList.remove("lit", "current", "part");
    gantt.classList.toggle("has-lit", bar !== null);
    details.textContent = bar?.querySelector("title").textContent ?? hint;
    if (bar === null) return;
    bar.classList.add("lit", "current");
    const barsOf = barsByJob.get(view);
    // A set also visits what is added on the way, so this reaches the parts of parts.
    const jobs = new Set([bar.dataset.job]);
    for (const job of jobs) {
      for (const each of barsOf.get(job) ?? []) {
        each.classList.add(job === bar.dataset.job ? "lit" : "part");
        for (const part of each.dataset.parts?.split(" ") ?? []) jobs.add(part);
      }
    }
  }

  function showLevel(element, shown) {
    for (let each = 1; each <= mostLevel; each++) element.style.setProperty(`--z${each}`, each <= shown ? "inline" : "none");
    for (const axis of element.querySelectorAll(".axis")) axis.setAttribute("display", Number(axis.dataset.level) === shown ? "inline" : "none");
  }

  // A copy of the chart by machine that shows one span of time, or null if no operation falls in it.
  function sheetOf([from, to, title], { level: printLevel, share }) {
    const copy = views[0].cloneNode(true);
    const shareOf = (rect, name) => rect.getAttribute(name).endsWith("%") ? parseFloat(rect.getAttribute(name)) / 100 : 0;
    const isInside = rect => shareOf(rect, "x") < to && shareOf(rect, "x") + shareOf(rect, "width") > from;
    for (const bar of copy.querySelectorAll(".bar")) if (![...bar.querySelectorAll("rect:not(.pause, .late, .path)")].some(isInside)) bar.remove();
    if (copy.querySelector(".bar") === null) return null;
    const plot = copy.querySelector(".plot");
    Object.assign(plot.style, { width: `${100 / share}%`, marginLeft: `${-100 * Math.max(0, to - share) / share}%` });
    copy.style.zoom = zoomToFit(copy, printedHeight);
    copy.hidden = false;
    showLevel(copy, Math.min(mostLevel, printLevel + 1));
    // A label follows its piece of a bar. Paper has one scale, so each is shown exactly if it fits.
    const plotWidth = (printedWidth / copy.style.zoom - copy.querySelector(".row-names").getAttribute("width")) / share;
    for (const label of copy.querySelectorAll(".bar text")) {
      const fits = shareOf(label.previousElementSibling, "width") * plotWidth > characterWidth * label.textContent.length;
      label.style.display = fits ? "inline" : "none";
    }
    const sheet = Object.assign(document.createElement("div"), { className: "sheet" });
    sheet.append(Object.assign(document.createElement("h2"), { textContent: title }), copy);
    return sheet;
  }

  function zoomTo(wanted) {
    const scroller = view.querySelector(".scroller");
    const centre = (scroller.scrollLeft + scroller.clientWidth / 2) / scroller.scrollWidth;
    level = Math.max(0, Math.min(mostLevel, wanted));
    gantt.style.setProperty("--zoom", 2 ** level);
    showLevel(gantt, level);
    gantt.querySelector(".zoom").textContent = `${2 ** level}×`;
    scroller.scrollLeft = centre * scroller.scrollWidth - scroller.clientWidth / 2;
  }

  function showView(index) {
    select(null);
    view = views[index];
    for (const each of views) each.hidden = each !== view;
    for (const button of gantt.querySelectorAll("[data-view]")) button.setAttribute("aria-pressed", Number(button.dataset.view) === index);
  }

  function alongRow(step) {
    const bars = [...current.parentNode.querySelectorAll(".bar")];
    return bars[bars.indexOf(current) + step];
  }

  function acrossRows(step) {
    const rows = [...view.querySelectorAll(".row:has(.bar)")];
    const bars = [...(rows[rows.indexOf(current.parentNode) + step]?.querySelectorAll(".bar") ?? [])];
    const startOf = bar => parseFloat(bar.querySelector("rect").getAttribute("x"));
    const distance = bar => Math.abs(startOf(bar) - startOf(current));
    return bars.sort((a, b) => distance(a) - distance(b))[0];
  }

  function moveTo(findNext) {
    select(current === null ? view.querySelector(".bar") : findNext() ?? current);
    current.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  const keys = {
    ArrowLeft: () => moveTo(() => alongRow(-1)),
    ArrowRight: () => moveTo(() => alongRow(1)),
    ArrowUp: () => moveTo(() => acrossRows(-1)),
    ArrowDown: () => moveTo(() => acrossRows(1)),
    Escape: () => select(null),
    "+": () => zoomTo(level + 1),
    "=": () => zoomTo(level + 1),
    "-": () => zoomTo(level - 1),
  };

  for (const scroller of gantt.querySelectorAll(".scroller")) {
    scroller.addEventListener("pointermove", event => select(event.target.closest(".bar")));
    scroller.addEventListener("pointerdown", event => select(event.target.closest(".bar")));
    // A finger leaves as soon as it lifts, and its choice should stay.
    scroller.addEventListener("pointerleave", event => event.pointerType === "mouse" && select(null));
    scroller.addEventListener("keydown", event => {
      if (!Object.hasOwn(keys, event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      keys[event.key]();
    });
  }

  for (const button of gantt.querySelectorAll("[data-zoom]")) button.addEventListener("click", () => zoomTo(level + Number(button.dataset.zoom)));
  for (const button of gantt.querySelectorAll("[data-view]")) button.addEventListener("click", () => showView(Number(button.dataset.view)));
  gantt.querySelector("input").addEventListener("change", event => gantt.classList.toggle("show-path", event.target.checked));
  addEventListener("beforeprint", () => {
    select(null);
    zoomTo(0);
    view.style.zoom = view === views[0] ? zoomToFit(view, printedHeight - 40) : "";
    const print = JSON.parse(views[0].querySelector(".plot").dataset.print ?? "null");
    gantt.querySelector(".sheets").replaceChildren(...print?.sheets.map(span => sheetOf(span, print)).filter(Boolean) ?? []);
  });
  addEventListener("afterprint", () => {
    view.style.zoom = "";
    gantt.querySelector(".sheets").replaceChildren();
  });
}

document.querySelectorAll("section.gantt").forEach(enliven);
