// What the theme and its extensions leave unnamed or out of a keyboard's reach.
"use strict";

window.addEventListener("DOMContentLoaded", () => {
  for (const summary of document.querySelectorAll(".bd-links summary")) {
    const page = summary.closest("li").querySelector("a").textContent.trim();
    summary.setAttribute("aria-label", `Pages under “${page}”`);
  }
  for (const entry of document.querySelectorAll(".citation-list > .citation")) {
    entry.setAttribute("role", "listitem");
  }
});

window.addEventListener("load", async () => {
  await window.MathJax?.startup?.promise; // Only where the build could not set the formulas.
  await document.fonts.ready;
  // A formula that scrolls needs to be a stop for the Tab key, and no other. That can change when
  // it is unfolded or the window is resized.
  const observer = new ResizeObserver((changes) => {
    const scrolls = changes.map(
      ({ target }) =>
        target.scrollWidth > target.clientWidth && getComputedStyle(target).overflowX !== "visible",
    );
    changes.forEach(({ target }, index) => (target.tabIndex = scrolls[index] ? 0 : -1));
  });
  document.querySelectorAll("mjx-container, .working").forEach((box) => observer.observe(box));
});
