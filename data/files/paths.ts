/** The path that means standard input or standard output. */
export const STANDARD_STREAM = "-";

export function displayName(path: string): string {
  return path === STANDARD_STREAM ? "standard input" : path;
}

/** One path or several. None, or `-`, means standard input. */
export type Paths = string | readonly string[];

export function listPaths(paths: Paths): string[] {
  const list = [paths].flat();
  return list.length > 0 ? list : [STANDARD_STREAM];
}
