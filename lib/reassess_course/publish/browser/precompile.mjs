// Usage: node precompile.mjs PYODIDE_FOLDER EMPTY_ZIP PYTHON_PACK OUTPUT_FOLDER PACK...
// Starts the page's Python, and writes out the bytecode of every module in these packs.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { filesOf, pythonOptions } from "./web/packs.js";

const [indexURL, stdLibURL, python, output, ...packs] = process.argv.slice(2);
globalThis.require = createRequire(import.meta.url); // Without it, Pyodide asks for an npm package.

const core = (name) => import(pathToFileURL(join(indexURL, name)));
const { loadPyodide } = await core("pyodide.js");
const { default: createPyodideModule } = await core("pyodide.asm.js");
const options = pythonOptions(await filesOf(readFileSync(python)));
const pyodide = await loadPyodide({ indexURL, stdLibURL, createPyodideModule, ...options });
const compiled = pyodide.runPython(`
import pathlib, py_compile
from pyodide.ffi import to_js

def compiled(source, name):
    pathlib.Path("module.py").write_bytes(source.to_bytes())
    undated = py_compile.PycInvalidationMode.UNCHECKED_HASH
    py_compile.compile("module.py", "module.pyc", name, doraise=True, invalidation_mode=undated)
    return to_js(pathlib.Path("module.pyc").read_bytes())

compiled`);
for (const pack of packs) {
  for (const [name, source] of await filesOf(readFileSync(pack))) {
    if (!name.endsWith(".py")) continue;
    mkdirSync(dirname(join(output, name)), { recursive: true });
    writeFileSync(join(output, `${name}c`), compiled(source, name));
  }
}
