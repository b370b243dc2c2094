import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { scratchFolder } from "../../testing/command-line.js";
import { downloadFile } from "./download-file.js";
import { proxyFor, request, requestBytes } from "./http.js";

const content = randomBytes(200_000);
const checked = { size: content.length, sha256: createHash("sha256").update(content).digest("hex") };
const quick = { backOffMilliseconds: 1 };
const scratch = scratchFolder();
const servers = [];
let [folder, path] = ["", ""];

beforeEach(() => {
  folder = mkdtempSync(join(scratch, "case-"));
  path = join(folder, "file");
  for (const name of ["http_proxy", "https_proxy", "no_proxy"])
    for (const spelling of [name, name.toUpperCase()]) vi.stubEnv(spelling, "");
});
afterEach(() => {
  vi.unstubAllEnvs();
  for (const server of servers.splice(0)) server.close().closeAllConnections();
});

/** Each request gets the next handler, and all later ones the last. */
async function serve(...handlers) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request);
    (handlers[requests.length - 1] ?? handlers.at(-1))(request, response);
  });
  servers.push(server);
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${server.address().port}`, requests, server };
}

const status = (code, headers) => (_, response) => response.writeHead(code, headers).end();
const sending =
  ({ bytes = content, upTo = Infinity, hasRanges = true, etag = '"a"' } = {}) =>
  (request, response) => {
    const first = hasRanges ? Number(/\d+/.exec(request.headers.range) ?? 0) : 0;
    const range = first > 0 && { "content-range": `bytes ${first}-${bytes.length - 1}/${bytes.length}` };
    response.writeHead(range ? 206 : 200, { ...range, etag, "content-length": bytes.length - first });
    if (upTo === Infinity) response.end(bytes.subarray(first));
    else response.write(bytes.subarray(first, upTo), () => setTimeout(() => response.destroy(), 40));
  };

function expectOnly(bytes) {
  expect(readdirSync(folder)).toEqual(["file"]);
  expect(readFileSync(path).equals(bytes)).toBe(true);
}

test("a busy server is asked again, and a dropped download goes on where it stopped", async () => {
  const { url, requests } = await serve(status(429), status(503), sending({ upTo: 1000 }), sending());
  const onProgress = vi.fn();
  expect(await downloadFile(url, path, { ...quick, onProgress })).toBe(true);
  expectOnly(content);
  expect(requests.map(({ headers }) => headers.range)).toEqual([
    undefined,
    undefined,
    undefined,
    "bytes=1000-",
  ]);
  expect(onProgress).toHaveBeenLastCalledWith(200_000, 200_000);
});

test("retries run out only while nothing new arrives", async () => {
  const slow = await serve(...[1, 2, 3].map((n) => sending({ upTo: 100 * n })), sending());
  await downloadFile(slow.url, path, { ...quick, retries: 1 });
  expectOnly(content);
  const stuck = await serve(sending({ upTo: 100, hasRanges: false }));
  await expect(downloadFile(stuck.url, `${path}2`, { ...quick, retries: 1 })).rejects.toThrow(
    "cannot download",
  );
  expect([stuck.requests.length, readdirSync(folder)]).toEqual([2, ["file"]]);
});

test("Retry-After is heeded, unless it asks for too long", async () => {
  const { url } = await serve(status(429, { "retry-after": "2" }), status(429, { "retry-after": "86400" }));
  const onRetry = vi.fn();
  await expect(request(url, { ...quick, onRetry })).rejects.toThrow("answered 429; try again later");
  expect(onRetry.mock.calls).toEqual([[expect.stringContaining("answered 429; trying again in 2 s")]]);
});

test.each([
  [429, '"api";r=0;t=4000', "in 4001 s"],
  [429, '"pages";r=7;t=9000, "api"; r=0; t=4000', "in 4001 s"],
  [429, '"api";r=7;t=4000', "in 86400 s"],
  [503, '"api";r=0;t=4000', "in 86400 s"],
])(
  "RateLimit says how long to wait only if a 429 has used up a quota: %d %s",
  async (code, ratelimit, wait) => {
    const { url } = await serve(status(code, { ratelimit, "retry-after": "86400" }));
    await expect(request(url, quick)).rejects.toThrow(`try again later, ${wait}`);
  },
);

test("a short RateLimit is waited out", async () => {
  const { url } = await serve(status(429, { ratelimit: '"api";r=0;t=1' }), sending());
  const onRetry = vi.fn();
  await downloadFile(url, path, { ...quick, onRetry });
  expect(onRetry.mock.calls).toEqual([[expect.stringContaining("trying again in 2 s")]]);
});

test("X-Error-Message is shown in any script, without its control characters", async () => {
  const reason = Buffer.from("No access\x9b无权访问").toString("latin1");
  const { url } = await serve(status(403, { "x-error-message": reason }));
  await expect(requestBytes(url)).rejects.toThrow('answered 403 ("No access 无权访问")');
});

test.each([
  ["ignores Range", { hasRanges: false }],
  ["has another file by now", { bytes: randomBytes(200_000), etag: '"b"' }],
])("it starts over if the server %s", async (_, later) => {
  const { url } = await serve(sending({ upTo: 1000 }), sending(later));
  await downloadFile(url, path, quick);
  expectOnly(later.bytes ?? content);
});

test.each([
  ["is taken up", content.subarray(0, 5000), checked, ["bytes=5000-"]],
  ["is fetched anew if it is damaged", randomBytes(5000), checked, ["bytes=5000-", undefined]],
  ["is not trusted without a checksum", randomBytes(5000), {}, [undefined]],
])("what a killed run left %s", async (_, left, options, ranges) => {
  const { url, requests } = await serve(sending());
  writeFileSync(`${path}.partial`, left);
  mkdirSync(join(folder, ".file.lock"));
  utimesSync(join(folder, ".file.lock"), 0, 0);
  await downloadFile(url, path, options);
  expectOnly(content);
  expect(requests.map(({ headers }) => headers.range)).toEqual(ranges);
});

test.each([
  [sending(), { sha256: "0".repeat(64) }, { message: expect.stringContaining("wrong SHA-256") }],
  [sending(), { size: 7 }, { message: expect.stringContaining("not 7 bytes long") }],
  [status(404), checked, { status: 404 }],
  [status(302, { location: "/" }), {}, { message: expect.stringContaining("redirects without end") }],
])("a failure leaves nothing behind (%#)", async (handler, options, error) => {
  const { url } = await serve(handler);
  await expect(downloadFile(url, path, options)).rejects.toMatchObject({ name: "InputError", ...error });
  expect(readdirSync(folder)).toEqual([]);
});

test("of several downloads at once, one fetches", async () => {
  const { url, requests } = await serve(sending());
  const fetched = await Promise.all([1, 2, 3].map(() => downloadFile(url, path, checked)));
  expect([fetched.sort(), requests.length]).toEqual([[false, false, true], 1]);
  expectOnly(content);
});

test("a token follows redirects only within its origin, and the first headers are kept", async () => {
  const other = await serve(sending());
  const home = await serve(
    status(307, { location: "/moved", "x-commit": "abc" }),
    status(302, { location: other.url }),
  );
  const answer = await request(home.url, {
    method: "HEAD",
    headers: { Authorization: "Bearer t", "X-Other": "y" },
  });
  answer.body.destroy();
  expect(
    [...home.requests, ...other.requests].map(({ headers }) => [headers.authorization, headers["x-other"]]),
  ).toEqual([
    ["Bearer t", "y"],
    ["Bearer t", "y"],
    [undefined, "y"],
  ]);
  expect([answer.responses[0].headers.get("x-commit"), answer.headers.get("content-length")]).toEqual([
    "abc",
    "200000",
  ]);
});

test("a range is cut out of the whole, if the server sends that", async () => {
  const { url } = await serve(sending({ hasRanges: false }));
  expect(await requestBytes(url, { range: [70_000, 70_009] })).toEqual(content.subarray(70_000, 70_010));
  await expect(requestBytes(url, {}, 1000)).rejects.toThrow("sends over 1000 bytes");
});

test("HTTP goes through the proxy, HTTPS asks it for a tunnel, and NO_PROXY passes it by", async () => {
  const [proxy, { url }] = [await serve((_, response) => response.end("proxy")), await serve(status(204))];
  const tunnels = [];
  proxy.server.on("connect", (request, socket) => {
    tunnels.push(request.url);
    socket.end("HTTP/1.1 403 Forbidden\r\n\r\n");
  });
  vi.stubEnv("HTTP_PROXY", proxy.url);
  vi.stubEnv("HTTPS_PROXY", proxy.url.replace("http://", ""));
  expect([`${await requestBytes(`${url}/a`)}`, proxy.requests[0].url]).toEqual(["proxy", `${url}/a`]);
  await expect(request(url.replace("http", "https"))).rejects.toThrow(/403.*check the proxy/);
  expect(tunnels).toEqual([new URL(url).host]);
  vi.stubEnv("NO_PROXY", "localhost, 127.0.0.1");
  expect((await request(url)).status).toBe(204);
});

test.each([
  ["example.org", false],
  [".example.org", false],
  ["*.EXAMPLE.org:443", false],
  ["*", false],
  ["ample.org", true],
  ["example.org:80", true],
])("with NO_PROXY=%s, that cdn.example.org is proxied is %s", (exceptions, isProxied) => {
  vi.stubEnv("https_proxy", "http://proxy.invalid:3128");
  vi.stubEnv("no_proxy", exceptions);
  expect(proxyFor(new URL("https://cdn.example.org/a")) !== undefined).toBe(isProxied);
});
