/** Asks the hub, or a mirror of it, about one model's files. */
import { InputError } from "../../errors/errors.js";
import type { OnDownload } from "../download-progress.js";
import { type Answer, request, StatusError } from "../http.js";
import { isCommit, MAIN } from "./names.js";
import { endpoint, findToken, type Token } from "./settings.js";

export interface HubListeners {
  onDownload?: OnDownload;
  onWarning?: (message: string) => void;
}

/** What the server says of a file that it has. A mirror may leave out the commit, the size and both checksums. */
export interface RemoteFile {
  exists: true;
  file: string;
  revision: string;
  url: string;
  /** The headers to send with the download. */
  headers: Record<string, string>;
  commit?: string;
  size?: number;
  /** The hub gives this checksum for a large file. */
  sha256?: string;
  /** The hub gives this checksum for a small file. */
  gitHash?: string;
}

export interface MissingFile {
  exists: false;
  file: string;
  /** Set only if the server hubHeaders that this commit has no such file. Any other 404 may be transient. */
  commit?: string;
}

/** A revision as this server offers it. */
export interface Version {
  /** The revision to ask for. It is main, if main is at the commit that was wanted. */
  revision: string;
  commit?: string;
}

/** Only the hub and its mirrors send these headers. The storage to which they redirect does not. */
const HUB_HEADERS = ["x-repo-commit", "x-linked-etag", "x-error-code"];

/** Merges the headers from the hub and its mirrors, and leaves out those of the storage, whose ETag is no checksum. */
function hubHeadersOf({ responses }: Answer): Headers {
  const hubs = responses.filter(({ headers }, i) => i === 0 || HUB_HEADERS.some((name) => headers.has(name)));
  const merged = new Headers();
  for (const { origin, headers } of responses)
    if (hubs.some((hub) => hub.origin === origin))
      for (const [name, value] of headers) merged.set(name, value);
  return merged;
}

function isDenied(answer: Answer): boolean {
  return [401, 403].includes(answer.status) || hubHeadersOf(answer).get("x-error-code") === "RepoNotFound";
}

function adviceOn({ responses }: Answer, token: Token | undefined): string {
  const [first, last] = [responses[0].origin, responses[responses.length - 1].origin];
  const advice = !token
    ? "set HF_TOKEN"
    : first === last
      ? `check that the token in ${token.source} is valid and has access`
      : `set HF_ENDPOINT to ${last}, as a token does not follow a redirect there`;
  return `; check the model's name, and if it is private or gated, ${advice}`;
}

export class HubServer {
  readonly name: string;
  readonly listeners: HubListeners;
  private isTokenRefused = false;

  constructor(name: string, listeners: HubListeners = {}) {
    this.name = name;
    this.listeners = listeners;
  }

  /** Throws an `InputError` if the server lacks the model or the revision, or is out of reach. */
  async describe(file: string, revision: string): Promise<RemoteFile | MissingFile> {
    const url = `${endpoint()}/${this.name}/resolve/${encodeURIComponent(revision)}/${file}`;
    const { answer, headers } = await this.head(url);
    const hubHeaders = hubHeadersOf(answer);
    const code = hubHeaders.get("x-error-code");
    const commit = [hubHeaders.get("x-repo-commit") ?? ""].find(isCommit);
    if (code === "RevisionNotFound") throw new StatusError(url, answer, `; ${this.noSuchRevision(revision)}`);
    // Some mirrors answer with main, whichever revision is asked for.
    if (isCommit(revision) && commit !== undefined && commit !== revision)
      throw new InputError(this.noSuchRevision(revision));
    if (answer.status === 404)
      return { exists: false, file, commit: code === "EntryNotFound" ? commit : undefined };
    const isRedirect = answer.status > 300 && answer.status < 400 && answer.headers.has("location");
    if (answer.status !== 200 && !isRedirect) throw new StatusError(url, answer);

    const etag = (hubHeaders.get("x-linked-etag") ?? hubHeaders.get("etag"))?.match(
      /^(?:W\/)?"?([\da-f]+)"?$/,
    )?.[1];
    const size =
      hubHeaders.get("x-linked-size") ?? (isRedirect ? null : answer.headers.get("content-length"));
    return {
      exists: true,
      ...{ file, revision, url, headers, commit },
      size: Number(size) || undefined,
      sha256: etag?.length === 64 ? etag : undefined,
      // The ETag of a plain web server may have the same length by chance.
      gitHash: etag?.length === 40 && commit ? etag : undefined,
    };
  }

  /** Finds out how to ask for a revision. `file` is one that every revision has. */
  async resolve(revision: string, file: string): Promise<Version> {
    // A mirror may serve main alone, and main may well be at this commit.
    if (isCommit(revision)) {
      const main = await this.describe(file, MAIN).catch((error: unknown) => {
        if (!(error instanceof StatusError && error.status === 404)) throw error;
      });
      if (main?.commit === revision) return { revision: MAIN, commit: revision };
    }
    const { exists, commit } = await this.describe(file, revision);
    if (!exists && commit === undefined && revision !== MAIN)
      throw new InputError(this.noSuchRevision(revision));
    return { revision, commit };
  }

  private noSuchRevision(revision: string): string {
    const advice = "check the revision, and that HF_ENDPOINT is not a mirror that serves only main";
    return `${new URL(endpoint()).host} has no revision ${revision} of ${this.name}; ${advice}`;
  }

  /** The hub refuses an expired token even for a public model, so a refusal is tried again without the token. */
  private async head(url: string): Promise<{ answer: Answer; headers: Record<string, string> }> {
    const { onWarning } = this.listeners;
    const ask = async (headers: Record<string, string>): Promise<Answer> => {
      const options = { headers, onRetry: onWarning, stopAtHeader: "x-linked-etag" };
      const answer = await request(url, { method: "HEAD", ...options });
      answer.body.destroy();
      return answer;
    };
    const token = await findToken();
    const isSent = token !== undefined && !this.isTokenRefused;
    const headers: Record<string, string> = isSent ? { authorization: `Bearer ${token.value}` } : {};
    const answer = await ask(headers);
    if (!isDenied(answer)) return { answer, headers };
    const anonymous = isSent ? await ask({}) : answer;
    if (!token || isDenied(anonymous)) throw new StatusError(url, answer, adviceOn(answer, token));
    this.isTokenRefused = true;
    onWarning?.(
      `${new URL(url).host} refuses the token in ${token.source}; ${this.name} is public, and is fetched without it`,
    );
    return { answer: anonymous, headers: {} };
  }
}
