// Usage: node typeset.cjs MATHJAX_FOLDER PAGES.json RESULT.json
// Each page is {fonts, formulas: [{tex, display}]}, and becomes {css, formulas: [{html} or {error}]}.

const { readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");

const [folder, request, result] = process.argv.slice(2);

async function typeset(MathJax, { tex, display }) {
  try {
    const formula = await MathJax.tex2chtmlPromise(tex, { display });
    return { html: MathJax.startup.adaptor.outerHTML(formula) };
  } catch (fault) {
    return { error: fault.message };
  }
}

async function main() {
  const MathJax = await require(join(folder, "node-main.js")).init({
    loader: { load: ["input/tex", "output/chtml", "a11y/assistive-mml"], paths: { mathjax: folder } },
    // A mistake is an error here, where a browser would show it in red.
    tex: { packages: { "[-]": ["noundefined"] }, formatError: (_, fault) => { throw fault; } },
    chtml: { matchFontHeight: false },
  });
  const pages = [];
  for (const { fonts, formulas } of JSON.parse(readFileSync(request, "utf8"))) {
    MathJax.startup.output.clearCache(); // Each page gets the styles of its own symbols only.
    MathJax.startup.output.font.options.fontURL = fonts;
    const done = [];
    for (const formula of formulas) done.push(await typeset(MathJax, formula));
    const css = MathJax.startup.adaptor.textContent(MathJax.chtmlStylesheet());
    pages.push({ css, formulas: done });
  }
  writeFileSync(result, JSON.stringify(pages));
}

main();
