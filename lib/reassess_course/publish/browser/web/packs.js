// Downloading packs, which packs.py writes, and unpacking them into Python's file system.

/** A file's bytes. `entry` is from the manifest; `onBytes` hears of each piece that arrives. */
export async function download(base, entry, onBytes = () => {}, cache = "force-cache") {
  const name = entry.path.split("/").pop();
  const pieces = [];
  try {
    const response = await fetch(new URL(entry.path, base), { cache });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    const reader = response.body.getReader();
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      pieces.push(next.value);
      onBytes(next.value.length);
    }
    if (sizeOf(pieces) !== entry.bytes) throw new Error("it arrived incomplete");
    // Not a Blob, whose bytes travel to another process and back.
    const whole = new Uint8Array(entry.bytes);
    pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
    return whole;
  } catch (fault) {
    // The browser may have kept the failure, so ask the server itself before giving up.
    if (cache !== "reload") {
      onBytes(-sizeOf(pieces));
      return download(base, entry, onBytes, "reload");
    }
    throw new Error(`${name} could not be downloaded (${fault.message}).`);
  }
}

const sizeOf = (pieces) => pieces.reduce((sum, piece) => sum + piece.length, 0);

/** The files of a gzipped tar, as [path, bytes] pairs. */
export async function filesOf(pack) {
  const stream = new Response(pack).body.pipeThrough(new DecompressionStream("gzip"));
  const tar = new Uint8Array(await new Response(stream).arrayBuffer());
  const decoder = new TextDecoder();
  const field = (at, length) => decoder.decode(tar.subarray(at, at + length)).split("\0", 1)[0];
  const files = [];
  for (let at = 0; tar[at]; ) {
    const path = [field(at + 345, 155), field(at, 100)].filter(Boolean).join("/");
    const size = parseInt(field(at + 124, 12), 8);
    files.push([path, tar.subarray(at + 512, at + 512 + size)]);
    at += 512 + Math.ceil(size / 512) * 512;
  }
  return files;
}

/** Write files under the standard library's folder, which is the one above `sitePackages`. */
export function install(FS, sitePackages, files) {
  const folders = new Set();
  for (const [name, bytes] of files) {
    const path = `${folderOf(sitePackages)}/${name}`;
    if (!folders.has(folderOf(path))) FS.mkdirTree(folderOf(path));
    folders.add(folderOf(path));
    FS.writeFile(path, bytes, { canOwn: true });
  }
}

/** What `loadPyodide` needs to start from these files. The build compiles with the same options. */
export const pythonOptions = (files) => ({
  // No docstrings, which matplotlib spends time assembling, and no columns in tracebacks.
  env: { PYTHONOPTIMIZE: "2", PYTHONNODEBUGRANGES: "1" },
  fsInit: (FS, { sitePackages }) => install(FS, sitePackages, files),
});

/** The folder that packages are installed in. */
export const sitePackagesOf = (pyodide) =>
  pyodide.runPython("import site; site.getsitepackages()[0]");

const folderOf = (path) => path.slice(0, path.lastIndexOf("/"));
