/** Reads a SentencePiece model. The field numbers are those of `sentencepiece_model.proto`. */
import { PbfReader } from "pbf";

export type ScoredPiece = [piece: string, score: number];

export interface SentencePieceModel {
  pieces: ScoredPiece[];
  /** The normalizer's table, in base 64. It is empty if the model normalizes nothing. */
  characterMap: string;
}

const MODEL = { piece: 1, trainer: 2, normalizer: 3 };
const PIECE = { text: 1, score: 2 };
const TRAINER = { modelType: 3 };
const NORMALIZER = { characterMap: 2 };
const MODEL_TYPES = ["unknown", "Unigram", "BPE", "word", "character"];

/** Each message gets a reader of its own, so that a wrong length cannot reach past the end of its bytes. */
function eachField(bytes: Uint8Array, read: (field: number, reader: PbfReader) => void): void {
  const reader = new PbfReader(bytes);
  let last = -1;
  reader.readFields((field) => {
    if (reader.pos <= last) throw new Error("a length is negative");
    last = reader.pos;
    read(field, reader);
  }, undefined);
  if (reader.pos !== bytes.length) throw new Error("it is cut short");
}

function readPiece(bytes: Uint8Array): ScoredPiece {
  const piece: ScoredPiece = ["", 0];
  eachField(bytes, (field, reader) => {
    if (field === PIECE.text) piece[0] = Buffer.from(reader.readBytes()).toString();
    if (field === PIECE.score) piece[1] = reader.readFloat();
  });
  return piece;
}

export function readSentencePiece(bytes: Uint8Array): SentencePieceModel {
  const model: SentencePieceModel = { pieces: [], characterMap: "" };
  let type = "Unigram";
  try {
    eachField(bytes, (field, reader) => {
      if (field === MODEL.piece) model.pieces.push(readPiece(reader.readBytes()));
      if (field === MODEL.trainer)
        eachField(reader.readBytes(), (key, trainer) => {
          if (key === TRAINER.modelType) type = MODEL_TYPES[trainer.readVarint()] ?? "unknown";
        });
      if (field === MODEL.normalizer)
        eachField(reader.readBytes(), (key, normalizer) => {
          if (key === NORMALIZER.characterMap)
            model.characterMap = Buffer.from(normalizer.readBytes()).toString("base64");
        });
    });
    if (model.pieces.length === 0) throw new Error("it has no pieces");
  } catch (error) {
    throw new Error("its SentencePiece model is damaged", { cause: error });
  }
  // `transformers` would read any other type as a Unigram model, and so split words unlike SentencePiece.
  if (type !== "Unigram")
    throw new Error(
      `its SentencePiece model is of the type ${type}, and only Unigram is read without a tokenizer.json`,
    );
  return model;
}
