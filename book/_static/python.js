// `coursePython`: the one Python worker, for everything on the page that needs it. Where the
// browser can keep a worker alive between pages, every page of the course uses the same one.
// docs/browser.md describes its use.

window.coursePython = (() => {
  "use strict";

  const base = new URL("../python/", document.currentScript.src).href;
  const PATIENCE = 15000; // Milliseconds for a shared worker to answer, before we start our own.
  // The build marks pages with sliders, so that Python need not wait for the rest of the page.
  const draws = Boolean(document.querySelector("meta[name=course-python]"));
  const watchers = [];
  const waiting = new Map();
  let status = { state: "idle", fraction: 0, message: "" };
  let link, started, refuse;
  let calls = 0;

  const failure = (kind, message) => Object.assign(new Error(message), { kind });

  function announce(state, fraction, message) {
    status = { state, fraction, message };
    watchers.forEach((watcher) => watcher(status));
  }

  function watch(watcher) {
    watchers.push(watcher);
    watcher(status);
  }

  function fail(reason) {
    const error = failure("runtime", `Python is not running. ${reason}`);
    link?.end();
    link = started = undefined;
    announce("failed", 0, error.message);
    refuse(error);
    waiting.forEach(({ reject }) => reject(error));
    waiting.clear();
  }

  async function fetchManifest() {
    if (location.protocol === "file:") {
      throw new Error("Browsers allow it only on a page from a server. Run serve.py to start one.");
    }
    if (!(window.WebAssembly && window.Worker && window.DecompressionStream)) {
      throw new Error("This browser is too old for it, or has WebAssembly turned off.");
    }
    // Never from the cache unchecked: it names the current version of everything else.
    const response = await fetch(`${base}manifest.json`, { cache: "no-cache" }).catch(() => {
      throw new Error("The server could not be reached.");
    });
    if (!response.ok) throw new Error(`The server answered ${response.status} for manifest.json.`);
    const manifest = await response.json().catch(() => {
      throw new Error("The site's manifest.json is damaged.");
    });
    if (manifest.format !== 2) throw new Error("The site has changed. Reload the page.");
    return manifest;
  }

  function keepsWorkersAlive() {
    let known = false;
    try {
      // The options are read before the impossible address is refused.
      new SharedWorker("http://[", {
        get extendedLifetime() {
          return (known = true);
        },
      });
    } catch {}
    return known;
  }

  function ownWorker(script, name) {
    const worker = new Worker(script, { type: "module", name });
    worker.onerror = (event) => {
      event.preventDefault();
      fail(event.message || "Its script could not be loaded.");
    };
    return { port: worker, end: () => worker.terminate() };
  }

  /** `relaunch(share)` replaces it, as when it is refused or another tab keeps it busy. */
  function sharedWorker(script, name, relaunch) {
    const worker = new SharedWorker(script, { type: "module", name, extendedLifetime: true });
    const { port } = worker;
    const ended = new AbortController();
    const timer = setTimeout(() => relaunch(false), PATIENCE);
    worker.onerror = () => ended.signal.aborted || relaunch(false);
    port.addEventListener("message", ({ data: { lock } }) => {
      clearTimeout(timer);
      // The worker holds this lock for life. Nothing else tells us that it has crashed.
      // If it gave up, its reason is still on the way, and may come first.
      const lost = () => setTimeout(() => ended.signal.aborted || fail("It has stopped."), 2000);
      if (lock) navigator.locks.request(lock, { signal: ended.signal }, lost).catch(() => {});
    });
    function end() {
      clearTimeout(timer);
      ended.abort();
      port.close();
    }
    return { port, end, renew: () => relaunch(true) };
  }

  function launch(manifest, onReady, share) {
    const script = `${base}${manifest.scripts}worker.js`;
    const relaunch = (again) => launch(manifest, onReady, again);
    // So the worker knows what to download, and a rebuilt site never talks to an older Python.
    const name = JSON.stringify(manifest);
    link?.end();
    try {
      link = share ? sharedWorker(script, name, relaunch) : ownWorker(script, name);
    } catch (fault) {
      return share ? relaunch(false) : fail(fault.message);
    }
    link.port.onmessage = ({ data }) => {
      if (data.progress) return announce("loading", data.progress.fraction, data.progress.message);
      if (data.failed) return fail(data.failed);
      if (data.ready) {
        if (status.state !== "ready") announce("ready", 1, "");
        return onReady();
      }
      if (!waiting.has(data.id)) return;
      const { resolve, reject } = waiting.get(data.id);
      waiting.delete(data.id);
      if (data.error) reject(failure(data.error.kind, data.error.message));
      else resolve(data.result);
    };
    link.port.postMessage({ draws });
    waiting.forEach(({ request }) => link.port.postMessage(request));
  }

  function start() {
    if (started) return started;
    started = new Promise((resolve, reject) => {
      refuse = reject;
      fetchManifest()
        .then((manifest) => launch(manifest, resolve, keepsWorkersAlive()))
        .catch((fault) => fail(fault.message));
    });
    started.catch(() => {}); // The watchers are told; a caller need not be waiting.
    announce("loading", 0, "Downloading Python…");
    return started;
  }

  function startSoon() {
    if (status.state === "idle" && !navigator.connection?.saveData) start();
  }

  async function call(name, args = {}, { needs = [] } = {}) {
    await start();
    const plain = {};
    const binary = {};
    for (const [key, value] of Object.entries(args)) {
      const isBytes = value instanceof ArrayBuffer || value instanceof Uint8Array;
      (isBytes ? binary : plain)[key] = isBytes ? new Uint8Array(value) : value;
    }
    return new Promise((resolve, reject) => {
      const request = { id: ++calls, name, json: JSON.stringify(plain), binary, needs };
      waiting.set(request.id, { request, resolve, reject });
      link.port.postMessage(request);
    });
  }

  function statusElement() {
    const [box, bar, text, button] = ["div", "progress", "span", "button"].map((tag) =>
      document.createElement(tag),
    );
    box.className = "python-status";
    box.append(bar, text, button);
    bar.setAttribute("aria-label", "Loading Python");
    button.type = "button";
    button.addEventListener("click", start);
    watch(({ state, fraction, message }) => {
      box.hidden = state === "ready";
      bar.hidden = state !== "loading";
      bar.value = fraction;
      text.setAttribute("role", state === "failed" ? "alert" : "none");
      text.textContent = message || "This needs Python, a download of about 22 MB.";
      button.hidden = state === "loading";
      button.textContent = state === "failed" ? "Try again" : "Start Python";
    });
    return box;
  }

  // While the Back button's cache held this page, a shared worker may have ended.
  addEventListener("pageshow", ({ persisted }) => persisted && link?.renew?.());
  addEventListener("pagehide", () => link?.renew && link.end());

  if (draws) startSoon();

  return { call, startSoon, statusElement, watch };
})();
