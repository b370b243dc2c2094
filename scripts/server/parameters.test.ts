import fc from "fast-check";
import { expect, it } from "vitest";
import { fuzz } from "../../testing/fuzz.js";
import { readParameters } from "./parameters.js";

const MULTIPART = "multipart/form-data; boundary=b";
const part = (name) =>
  `--b\r\nContent-Disposition: form-data; name="${name}"; filename="a"\r\nContent-Type: text/plain\r\n\r\ncafé\r\n`;
const read = (body, contentType = "") => readParameters({ query: "", contentType, body: Buffer.from(body) });

it("reads a form as URLSearchParams does", async () => {
  const piece = fc.constantFrom("a", "+", "=", "%", "%2", "%26", "%2b", "%C3%A9", "%zz", "&b");
  await fc.assert(
    fc.asyncProperty(fc.array(piece), async (pieces) => {
      const form = `data=${pieces.join("-")}`;
      expect((await read(form)).get("data")).toBe(new URLSearchParams(form).get("data"));
    }),
  );
});

it("refuses more than 100 parameters, and takes 100", async () => {
  const names = Array.from({ length: 101 }, (_, i) => `a${i}`);
  for (const [body, type] of [
    [(names) => names.join("&"), ""],
    [(names) => `${names.map(part).join("")}--b--\r\n`, MULTIPART],
  ]) {
    expect((await read(body(names.slice(1)), type)).size).toBe(100);
    await expect(read(body(names), type)).rejects.toThrow("more than 100");
  }
});

it("gives parameters or an InputError for any body or content type", async () => {
  const body = `${part("data")}${part("model")}--b--\r\n`;
  const tokens = [
    "--b",
    "--b--",
    "\r\n",
    "\r\n\r\n",
    "name=",
    "name*=utf-8''%ff",
    "charset=x",
    ";",
    "%",
    "%ff",
  ];
  await fuzz(["tokenizer&data=caf%C3%A9+au+lait"], (bytes) => read(bytes), { tokens });
  await fuzz([body], (bytes) => read(bytes, MULTIPART), { tokens });
  await fuzz([MULTIPART], (bytes) => read(body, bytes.toString("latin1")), { tokens });
});
