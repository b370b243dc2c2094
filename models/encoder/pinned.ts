/**
 * The version of an encoder that the ready models were trained on. Those models, and other early ones, record no
 * commit.
 */

interface Pin {
  /** The encoder's name on the hub, and any earlier name. */
  names: string[];
  commit: string;
  /** The SHA-256 of each file that Stemma may read at that commit. */
  files: Record<string, string>;
}

const PINS: Pin[] = [
  {
    names: ["FacebookAI/xlm-roberta-base", "xlm-roberta-base"],
    commit: "e73636d4f797dec63c3081bb6ed5c7b0bb3f2089",
    files: {
      "config.json": "d66ed8cd4f2a93b358c245e50736fa389ed4f35c0bae7aad0b32abb20c62b579",
      "tokenizer.json": "a898ea75433890f6610f4e470b8ebeb0c21dce5c8dd61f892eb09eb5919d2e2c",
      "tokenizer_config.json": "994f46754c5bf4014f1aa92d34b1374319c3a6b3f702105cd5b742beaecd18ce",
      "model.safetensors": "6fd4797bc397c3b8b55d6bb5740366b57e6a3ce91c04c77f22aafc0c128e6feb",
    },
  },
];

export const pinOf = (name: string): Pin | undefined => PINS.find(({ names }) => names.includes(name));

/** The pinned commit, if it has exactly these files. */
export function pinnedCommit(name: string, checksums: Record<string, string>): string | undefined {
  const pin = pinOf(name);
  return Object.entries(checksums).every(([file, sum]) => pin?.files[file] === sum) ? pin?.commit : undefined;
}
