/** A buffer, or a file that is too large to hold and is read where it is asked for. */
export interface Bytes {
  readonly length: number;
  subarray(start: number, end: number): Buffer;
}

const PIECE_BYTES = 256 * 1024;

export const wholeOf = (bytes: Bytes): Buffer => bytes.subarray(0, bytes.length);

/** It reads nothing yet. */
export const sliceOf = (bytes: Bytes, start: number, end = bytes.length): Bytes => ({
  length: end - start,
  subarray: (from, to) => bytes.subarray(start + from, Math.min(start + to, end)),
});

const continuesCharacter = (byte = 0): boolean => byte >> 6 === 2;

/** One after another, and never cut within a character of UTF-8. */
export function* piecesOf(bytes: Bytes): Generator<Buffer> {
  for (let start = 0; start < bytes.length;) {
    const piece = bytes.subarray(start, start + PIECE_BYTES + 3);
    let length = Math.min(PIECE_BYTES, piece.length);
    while (length < piece.length && continuesCharacter(piece[length])) length++;
    yield piece.subarray(0, length);
    start += length;
  }
}

export function everyPiece(bytes: Bytes, holds: (piece: Buffer) => boolean): boolean {
  for (const piece of piecesOf(bytes)) if (!holds(piece)) return false;
  return true;
}
