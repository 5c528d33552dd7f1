// Brings to life the explorations that reassess_course.notebook.explore put in the page.

// As soon as the page is parsed: DOMContentLoaded would wait for the theme's scripts.
document.addEventListener("readystatechange", () => {
  "use strict";
  if (document.readyState !== "interactive") return;

  // Those whose figure may be out of date, the most urgent first. Values are read only when a
  // redraw begins, and one runs at a time, so no stale work can pile up.
  let pending = [];
  let running = false;
  let ready = false;

  async function redrawPending() {
    if (running) return;
    running = true;
    while (ready && pending.length) await pending.shift().redraw();
    running = false;
  }

  class Exploration {
    constructor(element) {
      this.element = element;
      this.form = element.querySelector("form");
      this.controls = [...element.querySelectorAll("input, select")];
      this.verdict = element.querySelector(".exploration-verdict");
      this.error = element.querySelector(".exploration-error");
      this.picture = element.querySelector("img");
      this.defaults = this.values();
      this.shown = JSON.stringify(this.defaults);
      this.verdict.after(coursePython.statusElement());
      for (const part of element.querySelectorAll("[disabled]")) part.disabled = false;
      this.form.addEventListener("input", () => this.moved());
      this.form.addEventListener("reset", () => this.reset());
      // The browser would show only the control that a key has reached, and not its figure.
      this.form.addEventListener("keyup", ({ key }) => key === "Tab" && this.reveal());
      this.showValues();
    }

    reveal() {
      if (this.element.offsetHeight > innerHeight) return;
      this.element.scrollIntoView({ block: "nearest", behavior: "instant" });
    }

    values() {
      return Object.fromEntries(this.controls.map((control) => [control.name, control.value]));
    }

    reset() {
      // The browser itself does this only after the event.
      for (const control of this.controls) control.value = this.defaults[control.name];
      this.moved();
    }

    moved() {
      this.showValues();
      pending = [this, ...pending.filter((other) => other !== this)];
      redrawPending();
    }

    showValues() {
      for (const slider of this.controls.filter((control) => control.type === "range")) {
        const number = slider.valueAsNumber.toFixed(slider.dataset.decimals).replace("-", "−");
        const text = `${number} ${slider.dataset.unit}`.trim();
        slider.previousElementSibling.textContent = text;
        slider.setAttribute("aria-valuetext", text);
      }
      // Dims the old result, and keeps a screen reader quiet until the last one.
      const stale = JSON.stringify(this.values()) !== this.shown;
      this.verdict.setAttribute("aria-busy", stale);
      // Not by :has() in the style sheet, with which every move restyles the whole page.
      this.picture.parentElement.toggleAttribute("data-stale", stale);
    }

    async redraw() {
      const { dataset } = this.element;
      const values = this.values();
      const request = { module: dataset.module, name: dataset.exploration, values };
      try {
        const result = await coursePython.call("course_worker.redrawing.redraw", request);
        this.paint(result);
        if (this.verdict.textContent !== result.verdict) this.verdict.textContent = result.verdict;
        this.error.textContent = "";
        this.shown = JSON.stringify(values);
        this.showValues();
        dataset.state = "live";
        dataset.renders = Number(dataset.renders) + 1;
      } catch (fault) {
        if (fault.kind === "runtime") return; // The status line says why.
        this.error.textContent =
          `No result for these values. ${fault.message.replace(/\.?$/, ".")} ` +
          "The figure and the sentence are for the last values that worked.";
        dataset.state = "error";
      }
    }

    paint({ pixels, width, height }) {
      if (this.picture.tagName === "IMG") {
        const canvas = Object.assign(document.createElement("canvas"), { width, height });
        canvas.setAttribute("role", "img");
        canvas.setAttribute("aria-label", this.picture.alt);
        canvas.style.width = `${this.picture.getAttribute("width")}px`;
        this.picture.replaceWith(canvas);
        this.picture = canvas;
      }
      const image = new ImageData(new Uint8ClampedArray(pixels.buffer), width, height);
      this.picture.getContext("2d").putImageData(image, 0, 0);
    }
  }

  const all = [...document.querySelectorAll("[data-exploration]")].map((e) => new Exploration(e));
  if (!all.length) return;

  // The first press of Tab offers this, because the whole menu comes before the first slider.
  const skip = Object.assign(document.createElement("div"), { className: "skip-link d-print-none" });
  skip.innerHTML = '<a href="#">Skip to the first slider</a>';
  skip.addEventListener("click", (event) => {
    event.preventDefault();
    all[0].controls[0].focus({ preventScroll: true });
    all[0].reveal();
  });
  document.body.prepend(skip);

  coursePython.watch(({ state }) => {
    ready = state === "ready";
    const shown = { idle: "static", failed: "error" }[state] ?? "loading";
    for (const { element } of all) element.dataset.state = shown;
    if (!ready) return;
    // Every figure is drawn once now, because its first drawing is the slow one.
    const distance = ({ element }) => Math.abs(element.getBoundingClientRect().top);
    pending = [...new Set([...pending, ...[...all].sort((a, b) => distance(a) - distance(b))])];
    redrawPending();
  });
  coursePython.startSoon();
});
