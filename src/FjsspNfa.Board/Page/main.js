// Starts the page: draws it whenever the state changes, and takes the keys and the files that reach the window.

import { closePanel, focus } from "./actions.js";
import { Chart } from "./chart/chart.js";
import { render } from "./libraries.js";
import { follow, send, upload } from "./server.js";
import { onUpdate, state, update } from "./store.js";
import { page } from "./views/page.js";

const chart = new Chart();

onUpdate(() => {
  render(page(chart), document.body);
  chart.follow();
  document.title = state.plan ? `${state.plan.data.name} – Planning board` : "Planning board";
});

/** @param {Element | null} [kept] */
function closeMenus(kept) {
  const open = [...document.querySelectorAll(".menu[open]")].filter(menu => menu !== kept);
  open.forEach(menu => menu.removeAttribute("open"));
  return open;
}

addEventListener("keydown", event => {
  const isTyping = event.target instanceof Element && event.target.matches("input, textarea");
  const [key, withControl] = [event.key.toLowerCase(), event.ctrlKey || event.metaKey];
  if (key === "escape") {
    const [menu] = closeMenus();
    if (menu) menu.querySelector("summary")?.focus();
    else if (state.refusal) update({ refusal: null });
    else closePanel();
  } else if (withControl && !isTyping && !state.board?.reading && (key === "z" || key === "y")) {
    event.preventDefault();
    send({ type: key === "y" || event.shiftKey ? "redo" : "undo" }, "top");
  } else if (key === "/" && !isTyping) {
    event.preventDefault();
    focus(".search");
  }
});

addEventListener("click", ({ target }) =>
  closeMenus(target instanceof Element ? target.closest("summary")?.parentElement : null));
addEventListener("focusin", ({ target }) => closeMenus(target instanceof Element ? target.closest(".menu") : null));

addEventListener("dragover", event => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  if (!state.isFileOver) update({ isFileOver: true });
});
addEventListener("dragleave", event => event.relatedTarget ?? update({ isFileOver: false }));
addEventListener("drop", event => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  update({ isFileOver: false });
  upload(event.dataTransfer.files);
});

document.addEventListener("visibilitychange", () => update());
follow();
