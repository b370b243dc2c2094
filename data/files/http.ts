/** HTTP requests that go through the user's proxy, follow redirects, and are retried after a transient failure. */
import type { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import type { Dispatcher } from "undici";
import { InputError, UsageError } from "../errors/errors.js";
import { errorCode } from "./system-errors.js";

export interface RequestOptions {
  method?: "GET" | "HEAD";
  /** The request's headers. Authorization and Cookie are dropped on a redirect to another origin. */
  headers?: Record<string, string>;
  /** The first byte wanted, and the last. A server may ignore it, and answer 200 rather than 206. */
  range?: readonly [first: number, last?: number];
  /** A redirect that has this header is returned, and not followed. */
  stopAtHeader?: string;
  /** The maximum number of retries in a row. */
  retries?: number;
  /** The wait before the first retry. It doubles with each further retry. */
  backOffMilliseconds?: number;
  /** Called with the reason for a retry, and the length of the wait. */
  onRetry?: (message: string) => void;
}

export interface Answer {
  status: number;
  headers: Headers;
  /** Every response on the way, from the first redirect to this answer. */
  responses: { origin: string; headers: Headers }[];
  /** The caller must read the body to its end, or destroy it. */
  body: Readable;
}

/** The server's final status was not a success. */
export class StatusError extends InputError {
  readonly status: number;
  readonly headers: Headers;

  constructor(url: string, { status, headers }: Answer, advice = "") {
    const reason = reasonIn(headers);
    super(`${withoutSecrets(url)} answered ${status}${reason ? ` ("${reason}")` : ""}${advice}`);
    [this.status, this.headers] = [status, headers];
  }
}

/** A cache may fetch a whole file before it sends the first byte. */
const FIRST_BYTE_MILLISECONDS = 600_000;
const SILENCE_MILLISECONDS = 60_000;
const LONGEST_WAIT_SECONDS = 330;
const LONGEST_REASON = 400;
const MOST_REDIRECTS = 20;
const REDIRECTS = [301, 302, 303, 307, 308];
const DROPPED =
  /^(ECONNRESET|EPIPE|ETIMEDOUT|HPE_\w+|UND_ERR_(SOCKET|BODY_TIMEOUT|RES_CONTENT_LENGTH_MISMATCH))$/;
const UNREACHABLE = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E(NET|HOST)UNREACH|UND_ERR_CONNECT_TIMEOUT)$/;

function withoutSecrets(url: string): string {
  const { origin, pathname } = new URL(url);
  return origin + pathname;
}

/** Undici reads a header as UTF-8, but `Headers` takes only bytes. */
function headersOf(received: Record<string, unknown>): Headers {
  const asBytes = (value: unknown): string => Buffer.from(`${value}`).toString("latin1");
  return new Headers(Object.entries(received).map(([name, value]) => [name, asBytes(value)]));
}

/**
 * Hugging Face and its mirrors say in a header why they refuse. Control characters are removed, to protect the
 * terminal.
 */
function reasonIn(headers: Headers): string {
  const text = Buffer.from(headers.get("x-error-message") ?? "", "latin1").toString();
  return text.replace(/\p{Cc}/gu, " ").slice(0, LONGEST_REASON);
}

function variable(name: string): string | undefined {
  return process.env[name.toLowerCase()] || process.env[name] || undefined;
}

/** A name in NO_PROXY covers its subdomains, as in curl. Undici's own handling does not do that, and prints a warning. */
export function proxyFor({ protocol, hostname, port }: URL): URL | undefined {
  const isSecure = protocol === "https:";
  const proxy = (isSecure ? variable("HTTPS_PROXY") : undefined) ?? variable("HTTP_PROXY");
  const host = `.${hostname.replace(/[[\]]/g, "")}`;
  const covers = (entry: string): boolean =>
    entry === "*" ||
    [host, `${host}:${port || (isSecure ? 443 : 80)}`].some((name) =>
      name.endsWith(`.${entry.replace(/^\*?\.|[[\]]/g, "")}`),
    );
  const exceptions =
    variable("NO_PROXY")
      ?.toLowerCase()
      .match(/[^\s,]+/g) ?? [];
  if (proxy === undefined || exceptions.some(covers)) return undefined;
  const address = proxy.includes("://") ? proxy : `http://${proxy}`;
  if (/^https?:/i.test(address) && URL.canParse(address)) return new URL(address);
  throw new UsageError(
    "HTTPS_PROXY or HTTP_PROXY is not an http or https address; set it as in http://proxy:3128",
  );
}

const dispatchers = new Map<string | undefined, Dispatcher>();

async function dispatcherFor(url: URL): Promise<Dispatcher> {
  const { Agent, ProxyAgent } = await import("undici");
  const uri = proxyFor(url)?.href;
  // Proxies commonly tunnel to port 443 alone, so plain HTTP is forwarded.
  const dispatcher =
    dispatchers.get(uri) ?? (uri ? new ProxyAgent({ uri, proxyTunnel: false }) : new Agent());
  dispatchers.set(uri, dispatcher);
  return dispatcher;
}

/** Makes one attempt. Throws a `StatusError` for a transient status. */
export async function requestOnce(address: string, options: RequestOptions): Promise<Answer> {
  const { method = "GET", range, stopAtHeader } = options;
  const sent = new Headers({ "user-agent": "stemma", "accept-encoding": "identity", ...options.headers });
  if (range) sent.set("range", `bytes=${range[0]}-${range[1] ?? ""}`);
  let url = new URL(address);
  const responses: Answer["responses"] = [];
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const response = await (await dispatcherFor(url)).request({
      origin: url.origin,
      path: url.pathname + url.search,
      method,
      headers: Object.fromEntries(sent),
      headersTimeout: FIRST_BYTE_MILLISECONDS,
      bodyTimeout: SILENCE_MILLISECONDS,
    });
    // A reader of the body still gets its errors, but an abandoned body must not crash the process.
    const body = response.body.on("error", () => {});
    const headers = headersOf(response.headers);
    responses.push({ origin: url.origin, headers });
    const answer = { status: response.statusCode, headers, responses, body };
    const isFollowed = REDIRECTS.includes(answer.status) && !(stopAtHeader && headers.has(stopAtHeader));
    const location = isFollowed ? headers.get("location") : null;
    if (location === null && !isTransient(answer.status)) return answer;
    body.destroy();
    if (location === null) {
      const seconds = Math.ceil(requestedWait(answer) / 1000);
      throw new StatusError(address, answer, `; try again later${seconds > 0 ? `, in ${seconds} s` : ""}`);
    }
    const next = new URL(Buffer.from(location, "latin1").toString(), url);
    if (next.origin !== url.origin) for (const name of ["authorization", "cookie"]) sent.delete(name);
    url = next;
  }
  throw new InputError(`${withoutSecrets(address)} redirects without end; check the address`);
}

function isTransient(status: number): boolean {
  return status === 408 || status === 429 || (status >= 500 && status !== 501);
}

/** In `RateLimit: "api";r=0;t=55`, `r` requests remain, and the quota is renewed in `t` seconds. It may list several quotas. */
function secondsUntilRenewal(rateLimit: string): number[] {
  return rateLimit.split(",").flatMap((quota) => {
    const [remaining = "0", seconds] = [/;\s*r\s*=\s*(\d+)/, /;\s*t\s*=\s*(\d+)/].map(
      (key) => key.exec(quota)?.[1],
    );
    return Number(remaining) === 0 && seconds !== undefined ? [Number(seconds)] : [];
  });
}

/** How long the server asks us to wait. */
function requestedWait({ status, headers }: Pick<Answer, "status" | "headers">): number {
  // Every answer of the hub has a RateLimit, so it explains only a 429. One more second covers its rounding.
  const renewals = status === 429 ? secondsUntilRenewal(headers.get("ratelimit") ?? "") : [];
  if (renewals.length > 0) return 1000 * (Math.max(...renewals) + 1);
  // Retry-After is a number of seconds, or a date.
  const text = headers.get("retry-after") || "0";
  return (/^\d+$/.test(text) ? 1000 * Number(text) : Date.parse(text) - Date.now()) || 0;
}

function explainNetworkError(error: unknown, url: string): unknown {
  const code = errorCode(error);
  if (code === undefined) return error;
  const proxy = proxyFor(new URL(url));
  const cause = code.startsWith("UND_") ? (error as Error).message : code;
  const advice = /CERT|SIGNATURE/.test(code)
    ? "if a proxy signs your connections, name its certificate in NODE_EXTRA_CA_CERTS"
    : proxy
      ? `check the proxy ${proxy.host}, which HTTPS_PROXY or HTTP_PROXY names`
      : "are you offline? Behind a proxy, set HTTPS_PROXY";
  return new InputError(`cannot download from ${new URL(url).host} (${cause}); ${advice}`);
}

/** An attempt that calls `onHeadway` before it fails resets the count of retries. */
export async function withRetries<Result>(
  url: string,
  { retries = 5, backOffMilliseconds = 500, onRetry }: RequestOptions,
  attempt: (onHeadway: () => void) => Promise<Result>,
): Promise<Result> {
  for (let failures = 0, wasReached = false; ; failures++, wasReached = true) {
    try {
      return await attempt(() => {
        failures = 0;
      });
    } catch (error) {
      const code = errorCode(error) ?? "";
      // Someone who is offline from the start should hear so at once.
      const mayRetry =
        error instanceof StatusError
          ? isTransient(error.status)
          : DROPPED.test(code) || (wasReached && UNREACHABLE.test(code));
      const asked = error instanceof StatusError ? requestedWait(error) : 0;
      const wait = Math.max(backOffMilliseconds * 2 ** failures, asked);
      if (!mayRetry || failures >= retries || wait > 1000 * LONGEST_WAIT_SECONDS)
        throw explainNetworkError(error, url);
      const cause = error instanceof StatusError ? `answered ${error.status}` : "dropped the connection";
      onRetry?.(`${new URL(url).host} ${cause}; trying again in ${Math.ceil(wait / 1000)} s`);
      await sleep(wait);
    }
  }
}

/**
 * Resolves for any status that is not transient, including 404. Throws an `InputError` if the server stays busy or
 * unreachable.
 */
export function request(url: string, options: RequestOptions = {}): Promise<Answer> {
  return withRetries(url, options, () => requestOnce(url, options));
}

/** Downloads a small file, or a range of one, into memory. Throws a `StatusError` for any status but 200 and 206. */
export function requestBytes(
  url: string,
  options: RequestOptions = {},
  mostBytes = 2 ** 26,
): Promise<Buffer> {
  return withRetries(url, options, async () => {
    const answer = await requestOnce(url, options);
    try {
      if (answer.status !== 200 && answer.status !== 206) throw new StatusError(url, answer);
      const [first, last = Infinity] = (answer.status === 200 && options.range) || [0];
      const chunks: Buffer[] = [];
      let size = 0;
      for await (const chunk of answer.body) {
        if (size + chunk.length > first)
          chunks.push(chunk.subarray(Math.max(0, first - size), last + 1 - size));
        size += chunk.length;
        if (size > last) break;
        if (size - first > mostBytes)
          throw new InputError(`${withoutSecrets(url)} sends over ${mostBytes} bytes; check the address`);
      }
      return Buffer.concat(chunks);
    } finally {
      answer.body.destroy();
    }
  });
}
