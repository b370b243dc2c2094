/**
 * The addresses of the package's files, as seen from the bundle for browsers. Each is written as a literal beside
 * `import.meta.url`, which is how Vite and webpack find the files that a site needs.
 */

/** Vite's development server, before version 8, moves a package's code to this folder, and leaves its other files behind. */
const VITE_FOLDER = /\/node_modules\/\.vite\/(?:deps\/(?=[\w.-]+\.js)|(?=ready-models\/))/;

function addressOf({ href }: URL): string {
  return href.replace(
    VITE_FOLDER,
    (folder) => `/node_modules/stemma/${folder.endsWith("deps/") ? "dist/" : ""}`,
  );
}

/** Returns the address of the ready model of this name, if there is one that runs in a browser. */
export function readyAddress(name: unknown): string | undefined {
  if (name === "en") return addressOf(new URL("../ready-models/en.stemma.gz", import.meta.url));
  if (name === "en-fast") return addressOf(new URL("../ready-models/en-fast.stemma.gz", import.meta.url));
  return undefined;
}

export function workerAddress(): string {
  return addressOf(new URL("./browser-worker.bundle.js", import.meta.url));
}
