"use strict";

function enliven(gantt) {
  const views = [...gantt.querySelectorAll(".view")];
  const details = gantt.querySelector(".details");
  const hint = details.textContent;
  const barsByJob = new Map(views.map(each => [each, Map.groupBy(each.querySelectorAll("[data-job]"), bar => bar.dataset.job)]));
  let view = views[0];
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

  function showView(index) {
    select(null);
    view = views[index];
    for (const each of views) each.hidden = each !== view;
    for (const button of gantt.querySelectorAll("[data-view]")) button.setAttribute("aria-pressed", Number(button.dataset.view) === index);
    gantt.dispatchEvent(new Event("viewchange"));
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

  const zoom = step => gantt.querySelector(`[data-zoom="${step}"]`).click();
  const keys = {
    ArrowLeft: () => moveTo(() => alongRow(-1)),
    ArrowRight: () => moveTo(() => alongRow(1)),
    ArrowUp: () => moveTo(() => acrossRows(-1)),
    ArrowDown: () => moveTo(() => acrossRows(1)),
    Escape: () => select(null),
    "+": () => zoom(1),
    "=": () => zoom(1),
    "-": () => zoom(-1),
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

  for (const button of gantt.querySelectorAll("[data-view]")) button.addEventListener("click", () => showView(Number(button.dataset.view)));
  gantt.querySelector(".path-switch").addEventListener("change", event => gantt.classList.toggle("show-path", event.target.checked));
}

document.querySelectorAll("section.gantt").forEach(enliven);
