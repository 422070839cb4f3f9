"use strict";

function enliven(gantt) {
  const views = [...gantt.querySelectorAll(".view")];
  const details = gantt.querySelector(".details");
  const hint = details.textContent;
  const mostLevel = views[0].querySelectorAll(".axis").length - 1;
  let view = views[0];
  let level = 0;
  let current = null;

  function select(bar) {
    if (bar === current) return;
    current = bar;
    for (const lit of gantt.querySelectorAll(".lit")) lit.classList.remove("lit", "current");
    gantt.classList.toggle("has-lit", bar !== null);
    details.textContent = bar?.querySelector("title").textContent ?? hint;
    if (bar === null) return;
    bar.classList.add("lit", "current");
    for (const sibling of view.querySelectorAll(`[data-job="${bar.dataset.job}"]`)) sibling.classList.add("lit");
  }

  function zoomTo(wanted) {
    const scroller = view.querySelector(".scroller");
    const centre = (scroller.scrollLeft + scroller.clientWidth / 2) / scroller.scrollWidth;
    level = Math.max(0, Math.min(mostLevel, wanted));
    gantt.style.setProperty("--zoom", 2 ** level);
    for (let each = 1; each <= mostLevel; each++) gantt.style.setProperty(`--z${each}`, each <= level ? "inline" : "none");
    for (const axis of gantt.querySelectorAll(".axis")) axis.setAttribute("display", Number(axis.dataset.level) === level ? "inline" : "none");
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
  });
}

document.querySelectorAll("section.gantt").forEach(enliven);
