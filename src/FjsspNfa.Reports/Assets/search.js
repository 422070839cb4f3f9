// Finds orders in a chart by their names and labels.

/** @param {HTMLElement} gantt */
function enableSearch(gantt) {
  const box = /** @type {HTMLInputElement | null} */ (gantt.querySelector(".search"));
  const count = gantt.querySelector(".found-count");
  if (box === null || count === null) return;

  /** By job: its name and all its labels. @type {string[]} */
  const texts = JSON.parse(box.dataset.texts ?? "[]").map((/** @type {string} */ text) => text.toLowerCase());

  /** In order of time. @type {Element[]} */
  let found = [];
  let next = 0;

  function showNext() {
    found[next++ % found.length]?.scrollIntoView({ block: "nearest", inline: "center" });
  }

  const mark = () => {
    const words = box.value.toLowerCase().split(/\s+/).filter(word => word !== "");
    const isMatch = texts.map(text => words.length > 0 && words.every(word => text.includes(word)));
    const bars = /** @type {NodeListOf<SVGElement>} */ (gantt.querySelectorAll(".view:not([hidden]) [data-job]"));
    const startOf = (/** @type {Element} */ bar) => parseFloat(bar.querySelector("rect")?.getAttribute("x") ?? "0");
    found = [...bars].filter(bar => bar.classList.toggle("found", isMatch[Number(bar.dataset.job)]));
    found.sort((one, other) => startOf(one) - startOf(other));
    const orders = isMatch.filter(Boolean).length;
    gantt.classList.toggle("has-found", words.length > 0);
    count.textContent = words.length === 0 ? "" : `${orders} ${orders === 1 ? "order" : "orders"}`;
    next = 0;
  };

  box.addEventListener("input", () => {
    mark();
    showNext();
  });
  box.addEventListener("keydown", event => event.key === "Enter" && showNext());
  gantt.addEventListener("viewchange", mark);
}

/** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("section.gantt")).forEach(enableSearch);
