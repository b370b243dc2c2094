/** How a model on the Hugging Face hub is named: `NAME`, or `NAME@REVISION`. */

/** Names and revisions become paths in the cache, so they must not lead out of it. */
const NAME = /^(?!.*(\.\.|--))\w[\w.-]*(\/\w[\w.-]*)?$/;
const REVISION = /^(?!.*\.\.)\w[\w.+-]*(\/\w[\w.+-]*)*$/;

export const MAIN = "main";

export interface HubName {
  name: string;
  /** A branch, a tag or a commit, if one was given. */
  revision?: string;
}

export const isRevision = (text: string): boolean => REVISION.test(text);
export const isCommit = (text: string): boolean => /^[\da-f]{40}$/.test(text);

/** Returns undefined if no model on the hub could have this name. */
export function parseHubName(text: string): HubName | undefined {
  const [name, revision, ...rest] = text.split("@");
  if (!NAME.test(name) || rest.length > 0) return undefined;
  if (revision === undefined) return { name };
  return isRevision(revision) ? { name, revision } : undefined;
}

export function formatHubName({ name, revision }: HubName): string {
  return revision === undefined ? name : `${name}@${revision}`;
}
