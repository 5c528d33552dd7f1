// The excerpt under a search result: what a reader sees on the page, with maths as plain text.
"use strict";

(() => {
  // Answers, feedback, code and the theme's own words.
  const UNSEEN = `[hidden], script, style, noscript, button, form, details, .dropdown, div.math,
    .working, .highlight-python, .exercise .highlight, .exercise-kind, .exercise-where, .headerlink,
    .chapter-buttons, .map-marks, .viewcode-link, #teaching-notes > section`;
  const NAMES = `alpha α beta β gamma γ delta δ Delta Δ varepsilon ε epsilon ε zeta ζ eta η theta θ
    kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ sigma σ tau τ phi φ varphi φ Phi Φ chi χ psi ψ omega ω
    times × cdot · le ≤ leq ≤ ge ≥ geq ≥ ne ≠ approx ≈ pm ± mid | sqrt √ sum Σ infty ∞
    ln ln exp exp min min max max`.split(/\s+/);

  function plain(tex) {
    const symbol = (_, name) => (NAMES.includes(name) ? NAMES[NAMES.indexOf(name) + 1] : "");
    return tex
      .replace(/^\\\(|\\\)$/g, "")
      .replace(/\\[dt]?frac\{(.*?)\}\{(.*?)\}/g, "($1)/($2)")
      .replace(/\\([a-zA-Z]+)/g, symbol)
      .replace(/\\[,;:! ]/g, " ")
      .replace(/[\\{}_]/g, "");
  }

  function visibleText(html, anchor) {
    const article = new DOMParser().parseFromString(html, "text/html").querySelector("article");
    if (!article) return "";
    for (const element of article.querySelectorAll(UNSEEN)) element.remove();
    for (const maths of article.querySelectorAll(".math")) {
      maths.replaceWith(plain(maths.dataset.tex ?? maths.textContent));
    }
    for (const block of article.querySelectorAll("p, h3, td, th, li, strong")) block.append(" ");
    const part = anchor ? article.querySelector(`[id="${CSS.escape(anchor.slice(1))}"]`) : article;
    return part?.textContent.replace(/\s+/g, " ") ?? "";
  }

  // Results are drawn only after their pages have been fetched, which is later than this.
  document.addEventListener("DOMContentLoaded", () => {
    if (typeof Search !== "undefined") Search.htmlToText = visibleText;
  });
})();
