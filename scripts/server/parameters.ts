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
const TOO_MANY = `the request has more than ${MOST_PARTS} parameters`;

export function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw new InputError("the request has bytes that are not UTF-8; send the text as UTF-8");
  }
}

const [PLUS, PERCENT, SPACE] = Buffer.from("+% ");
const HEX_DIGITS = Int8Array.from({ length: 256 }, (_, byte) =>
  "0123456789abcdef".indexOf(String.fromCharCode(byte).toLowerCase()),
);

/** Decodes in a loop, since a regular expression would block the worker for a second on a large text. */
function unescaped(part: string): string {
  const bytes = Buffer.from(part, "latin1");
  let length = 0;
  for (let i = 0; i < bytes.length; i++) {
    if (bytes[i] === PERCENT && HEX_DIGITS[bytes[i + 1]] >= 0 && HEX_DIGITS[bytes[i + 2]] >= 0)
      bytes[length++] = 16 * HEX_DIGITS[bytes[++i]] + HEX_DIGITS[bytes[++i]];
    else bytes[length++] = bytes[i] === PLUS ? SPACE : bytes[i];
  }
  return decode(bytes.subarray(0, length));
}

/** Parses a query. Unlike URLSearchParams, it refuses bytes that are not UTF-8. */
function readUrlEncoded(text: string): [string, string][] {
  const pairs = text.split("&", MOST_PARTS + 1);
  if (pairs.length > MOST_PARTS) throw new InputError(`${TOO_MANY}; write an & in the text as %26`);
  return pairs.filter(Boolean).map((pair) => {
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
      .on("partsLimit", () => reject(new Error(TOO_MANY)))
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
