import { strFromU8, strToU8, unzipSync } from "fflate";
import { afterEach, expect, it, vi } from "vitest";

afterEach(() => vi.restoreAllMocks());

it.each([true, false])("an entry gets the standard CRC-32 (with Node's own: %s)", async (hasBuiltin) => {
  if (!hasBuiltin && process.getBuiltinModule) vi.spyOn(process, "getBuiltinModule").mockReturnValue({});
  vi.resetModules();
  const { packArchive } = await import("./archive.js");
  const files = unzipSync(
    packArchive({ manifest: {}, entries: new Map([["digits", strToU8("123456789")]]) }),
  );
  // The check value of the catalogue of CRC algorithms.
  expect(JSON.parse(strFromU8(files["checksums.json"])).digits).toBe(0xcbf43926);
});
