// The course's Python, as one page's worker or shared by several. Its name is the manifest. A
// page's first message asks for Python to run; each later one calls a function. Nothing that a
// page sends is kept.

import { coreLoader } from "./core.js";
import { download, filesOf, install, pythonOptions, sitePackagesOf } from "./packs.js";

const EMPTY_ZIP = "data:application/zip;base64,UEsFBgAAAAAAAAAAAAAAAAAAAAAAAA==";
const DOWNLOAD_SHARE = 0.6; // Of the progress bar.

const base = new URL("../", location.href);
const manifest = JSON.parse(self.name);
let pyodide, course, queue;
let news = { progress: { fraction: 0, message: "Downloading Python…" } };
const pages = new Set();
const installed = new Set();

// At once, because a page's first message is held up for as long as that page is busy opening.
const downloads = downloadAll();
downloads.catch(() => {}); // `start` reports it, when there is a page to tell.

if ("onconnect" in self) {
  const lock = lifelongLock();
  onconnect = ({ ports: [page] }) => {
    listenTo(page);
    lock.then((name) => page.postMessage({ lock: name }));
  };
} else listenTo(self);

/** The name of a lock that is free only once this worker has ended. Plain http has no locks. */
function lifelongLock() {
  const name = `reassess-python-${Math.random()}`;
  return new Promise((held) => {
    const forEver = () => new Promise(() => held(name));
    navigator.locks?.request(name, forEver).catch(() => {});
  });
}

function listenTo(page) {
  page.onmessage = ({ data }) => {
    if ("draws" in data) {
      pages.add(page);
      page.postMessage(news);
      queue ??= start(data.draws).catch(giveUp);
    } else queue = queue.then(() => answer(page, data)).catch(giveUp);
  };
}

function tell(message) {
  news = message;
  pages.forEach((page) => page.postMessage(message));
}

const report = (fraction, message) => tell({ progress: { fraction, message } });

function giveUp(fault) {
  tell({ failed: (fault.message ?? String(fault)).trim().split("\n").pop() });
  close(); // So that the next try gets a new worker.
}

function downloadAll() {
  const names = Object.keys(manifest.packs).filter((name) => !manifest.onDemand.includes(name));
  const fetchEntry = counting([manifest.wasm, ...names.map((name) => manifest.packs[name])]);
  return Promise.all([
    coreLoader(base, manifest, fetchEntry),
    ...names.map((name) => fetchEntry(manifest.packs[name]).then(filesOf)),
  ]);
}

async function start(draws) {
  const [loadPyodide, ...packs] = await downloads;
  report(DOWNLOAD_SHARE, "Starting Python…");
  pyodide = await loadPyodide({
    stdLibURL: EMPTY_ZIP, // The standard library is a pack, which is quicker to import from.
    ...pythonOptions(packs.flat()),
  });
  course = pyodide.pyimport("course_worker.start");
  const loading = (share, name) =>
    report(DOWNLOAD_SHARE + (1 - DOWNLOAD_SHARE) * share, `Loading ${name}…`);
  course.prepare(loading, draws);
  tell({ ready: true });
}

/** A download function that reports its progress through all of these entries. */
function counting(entries) {
  const total = entries.reduce((sum, entry) => sum + entry.bytes, 0);
  const megabytes = (bytes) => Math.round(bytes / 1e6);
  let arrived = 0;
  return (entry) =>
    download(base, entry, (bytes) => {
      arrived += bytes;
      const message = `Downloading Python: ${megabytes(arrived)} of ${megabytes(total)} MB…`;
      report((DOWNLOAD_SHARE * arrived) / total, message);
    });
}

async function answer(page, { id, name, json, binary, needs }) {
  try {
    for (const pack of needs.filter((pack) => !installed.has(pack))) {
      const files = await filesOf(await download(base, manifest.packs[pack]));
      install(pyodide.FS, sitePackagesOf(pyodide), files);
      pyodide.runPython("import importlib; importlib.invalidate_caches()");
      installed.add(pack);
    }
  } catch (fault) {
    return page.postMessage({ id, error: { kind: "runtime", message: fault.message } });
  }
  const given = pyodide.toPy(binary);
  const reply = course.answer(name, json, given);
  const [text, buffers] = reply.toJs({ dict_converter: Object.fromEntries });
  reply.destroy();
  given.destroy();
  const { result, error } = JSON.parse(text);
  if (Object.keys(buffers).length) Object.assign(result, buffers);
  const moved = Object.values(buffers).map((bytes) => bytes.buffer);
  page.postMessage({ id, result, error }, moved);
}
