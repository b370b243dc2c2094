/** The earlier releases, and the fixtures that their builds made. Never regenerate those. */
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const RELEASES = ["0.1.0", "0.2.0"];

export function releasedPath(release: string, name: string): string {
  return fileURLToPath(new URL(`../scripts/compatibility/fixtures/${release}/${name}`, import.meta.url));
}

export function readReleased(release: string, name: string): string {
  return readFileSync(releasedPath(release, name), "utf8");
}
