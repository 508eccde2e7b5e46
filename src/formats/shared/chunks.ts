import type { Chunks } from '../options.js';

export const CHUNK_BYTES = 2 ** 20;

export function concatenate(pieces: readonly Uint8Array[]): Uint8Array {
  if (pieces.length === 1) return pieces[0];
  const whole = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  pieces.reduce((offset, piece) => (whole.set(piece, offset), offset + piece.length), 0);
  return whole;
}

/** The same bytes in pieces that are neither empty nor longer than CHUNK_BYTES. */
export function* bounded(chunks: Chunks): Generator<Uint8Array, void> {
  for (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += CHUNK_BYTES) yield chunk.subarray(at, at + CHUNK_BYTES);
  }
}

/** The first `length` bytes, or all if there are fewer, and the chunks again from the beginning. */
export function peek(chunks: Chunks, length: number): [head: Uint8Array, chunks: Chunks] {
  const rest = bounded(chunks);
  const pieces: Uint8Array[] = [];
  for (let taken = 0; taken < length;) {
    const next = rest.next();
    if (next.done) break;
    pieces.push(next.value);
    taken += next.value.length;
  }
  const first = concatenate(pieces);
  function* again(): Chunks {
    yield first;
    yield* rest;
  }
  return [first.subarray(0, length), again()];
}

export const startsWith = (bytes: Uint8Array, ...prefix: number[]): boolean =>
  prefix.every((byte, index) => bytes[index] === byte);

/** Node searches a Buffer many times faster than V8 does a typed array. */
export const indexOfByte = (bytes: Uint8Array, byte: number): number =>
  (typeof Buffer === 'function' ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length) : bytes).indexOf(
    byte,
  );
