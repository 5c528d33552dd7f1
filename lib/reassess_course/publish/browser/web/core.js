// Loading Pyodide's core from any host, whatever it knows of modules and WebAssembly.

/** Pyodide's `loadPyodide`, with its core at hand. `fetchEntry` downloads an entry's bytes. */
export async function coreLoader(base, manifest, fetchEntry) {
  const folder = new URL(manifest.pyodide, base).href;
  const [{ loadPyodide }, { default: createPyodideModule }] = await Promise.all([
    import(`${folder}pyodide.js`),
    import(`${folder}pyodide.asm.js`),
    fetchEntry(manifest.wasm).then((wasm) => handOver(wasm, manifest.wasm.path)),
  ]);
  return (options) => loadPyodide({ ...options, indexURL: folder, createPyodideModule });
}

/** Left to fetch and compile the core itself, Pyodide hangs on any failure or a wrong type. */
async function handOver(wasm, path) {
  const module = await WebAssembly.compile(wasm);
  const fetchFromServer = self.fetch;
  const token = new Response();
  self.fetch = async (address, options) =>
    String(address).endsWith(path) ? token : fetchFromServer(address, options);
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = async (response, imports) =>
    (await response) === token
      ? { module, instance: await WebAssembly.instantiate(module, imports) }
      : instantiate(response, imports);
}
