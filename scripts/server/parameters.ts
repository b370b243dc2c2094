/** A request's parameters, from its query and from a form in its body. */
import { Busboy } from "@fastify/busboy";
import { InputError } from "../../data/errors/errors.js";
import type { Parameters } from "./protocol.js";

export interface RawRequest {
  query: string;
  contentType: string;
  body: Uint8Array;
}

const MOST_PARTS = 100;

function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw new InputError("the request has bytes that are not UTF-8; send the text as UTF-8");
  }
}

/** Unlike URLSearchParams, it refuses what is not UTF-8. */
function readUrlEncoded(text: string): [string, string][] {
  const unescaped = (part: string): string =>
    decode(
      Buffer.from(
        part
          .replaceAll("+", " ")
          .replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16))),
        "latin1",
      ),
    );
  return text.split("&", MOST_PARTS).map((pair) => {
    const equals = pair.includes("=") ? pair.indexOf("=") : pair.length;
    return [unescaped(pair.slice(0, equals)), unescaped(pair.slice(equals + 1))];
  });
}

async function readMultipart({ contentType, body }: RawRequest): Promise<[string, string][]> {
  const parts: [string, Buffer[]][] = [];
  await new Promise<void>((resolve, reject) => {
    const headers = { "content-type": contentType };
    new Busboy({ headers, isPartAFile: () => true, limits: { parts: MOST_PARTS } })
      .on("file", (name, stream) => {
        const chunks: Buffer[] = [];
        parts.push([name, chunks]);
        stream.on("data", (chunk) => chunks.push(chunk)).on("error", reject);
      })
      .on("error", reject)
      .on("finish", resolve)
      .end(Buffer.from(body));
  }).catch((error: Error) => {
    throw new InputError(`the multipart form is broken: ${error.message}`);
  });
  return parts.map(([name, chunks]) => [name, decode(Buffer.concat(chunks))]);
}

async function readForm(request: RawRequest): Promise<[string, string][]> {
  const { contentType, body } = request;
  if (body.length === 0) return [];
  if (/^multipart\/form-data/i.test(contentType)) return readMultipart(request);
  if (/^(application\/x-www-form-urlencoded|$)/i.test(contentType))
    return readUrlEncoded(Buffer.from(body).toString("latin1"));
  throw new InputError("send the parameters as application/x-www-form-urlencoded or multipart/form-data");
}

export async function readParameters(request: RawRequest): Promise<Parameters> {
  return new Map([...readUrlEncoded(request.query), ...(await readForm(request))]);
}
