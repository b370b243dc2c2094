/** Serves the annotation page on loopback. It writes the user's file, so no other site's page may read or call anything. */
import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage } from "node:http";
import { gzipSync } from "node:zlib";
import * as v from "valibot";
import { ConflictError } from "../../data/annotation/file.js";
import { isUserError } from "../../data/errors/errors.js";
import { flag, msg } from "../../data/errors/message.js";
import { listen } from "../server/listen.js";
import type { Server } from "../server/server.js";
import { type CallName, REQUESTS } from "./protocol.js";
import { type AnnotationService, StorageError } from "./service.js";

const MOST_BODY_BYTES = 2 ** 26;
/** Any port will do, so that the page works through a forwarded one. A site that points its own name here fails this. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/;

const HEADERS = {
  "Content-Security-Policy":
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Cross-Origin-Opener-Policy": "same-origin",
  "Referrer-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-store",
};

const ASSETS: Record<string, string> = {
  "/page.bundle.js": "text/javascript",
  "/page.bundle.css": "text/css",
};

const PAGE = `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>Stemma</title><link rel="icon" href="data:,"><link rel="stylesheet" href="/page.bundle.css">
<script src="/page.bundle.js" defer></script><noscript>This page needs JavaScript.</noscript></html>`;

interface Answer {
  status: number;
  type: string;
  body: string | Uint8Array;
}

const text = (body: Answer["body"], type: string, status = 200): Answer => ({
  status,
  type: `${type}; charset=utf-8`,
  body,
});
const refusal = (status: number, message: string): Answer => text(message, "text/plain", status);

function isToken(given: unknown, token: string): boolean {
  const [a, b] = [given, token].map((value) => Buffer.from(String(value)));
  return a.length === b.length && timingSafeEqual(a, b);
}

/** Returns undefined for a body that is too large, or is not JSON. */
async function readJson(request: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request) {
    size += chunk.length;
    if (size <= MOST_BODY_BYTES) chunks.push(chunk);
  }
  try {
    return size > MOST_BODY_BYTES ? undefined : JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    return undefined;
  }
}

async function call(service: AnnotationService, name: string, request: IncomingMessage): Promise<Answer> {
  if (name === "model")
    return {
      status: 200,
      type: "application/gzip",
      body: gzipSync((await service.finishedModel()).toBytes()),
    };
  if (!Object.hasOwn(REQUESTS, name)) return refusal(404, "no such call");
  const parsed = v.safeParse(REQUESTS[name as CallName], await readJson(request));
  if (!parsed.success) return refusal(400, "the request is not one that the page sends");
  return text(JSON.stringify(await service[name as CallName](parsed.output as never)), "application/json");
}

async function answer(service: AnnotationService, token: string, request: IncomingMessage): Promise<Answer> {
  const { host = "", origin = `http://${host}`, authorization } = request.headers;
  if (!LOOPBACK_HOST.test(host) || origin !== `http://${host}`)
    return refusal(403, "only Stemma's own page may ask this server");
  const [, path, query] = /^([^?]*)\??(.*)/s.exec(request.url ?? "") ?? [];
  const isCall = path.startsWith("/api/");
  if (request.method !== (isCall ? "POST" : "GET"))
    return refusal(405, "the page is read by GET, and calls by POST");
  if (Object.hasOwn(ASSETS, path))
    return text(await readFile(new URL(`.${path}`, import.meta.url)), ASSETS[path]);
  if (
    !isToken(isCall ? authorization?.replace(/^Bearer /, "") : new URLSearchParams(query).get("token"), token)
  )
    return refusal(
      403,
      "open the whole address that `stemma annotate` printed, as its token changes at each start",
    );
  if (isCall) return call(service, path.slice("/api/".length), request);
  return path === "/" ? text(PAGE, "text/html") : refusal(404, "no such address");
}

export async function servePage(
  service: AnnotationService,
  port: number,
  onWarning?: (message: string) => void,
): Promise<Server> {
  const token = randomBytes(16).toString("hex");
  const underWay = new Set<Promise<unknown>>();
  let isClosing = false;

  function failure(error: Error): Answer {
    if (error instanceof ConflictError)
      return refusal(409, "the sentence was changed in another tab or program");
    if (error instanceof StorageError) return refusal(507, error.message);
    if (isUserError(error)) return refusal(422, error.message);
    if (!isClosing) onWarning?.(`a request failed: ${error.stack}`);
    return refusal(500, `Stemma failed: ${error.message}`);
  }
  const server = createServer((request, response) => {
    const work = answer(service, token, request)
      .catch(failure)
      .then(({ status, type, body }) => {
        response.writeHead(status, { ...HEADERS, "Content-Type": type }).end(body);
        underWay.delete(work);
      });
    underWay.add(work);
  });
  const url = await listen(server, "127.0.0.1", port, msg`${flag("port")}`);
  return {
    url: `${url}/?token=${token}`,
    async close(): Promise<void> {
      isClosing = true;
      const closed = once(server.close(), "close");
      server.closeAllConnections();
      // A change that is being written is finished, although its page will not hear of that.
      await Promise.all([closed, ...underWay]);
    },
  };
}
