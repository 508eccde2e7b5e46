import type { Chunks } from '../options.js';
import { CHUNK_BYTES } from './chunks.js';
import { encoder } from './encoding.js';

/** Writes numbers and names straight to bytes. Its user yields `take()` whenever it `isFull`, and at the end. */
export class ByteWriter {
  private buffer = new Uint8Array(256);
  private length = 0;

  get isFull(): boolean {
    return this.length >= CHUNK_BYTES;
  }

  take(): Uint8Array {
    const chunk = this.buffer.slice(0, this.length);
    this.length = 0;
    return chunk;
  }

  byte(value: number): void {
    this.reserve(1);
    this.buffer[this.length++] = value;
  }

  /** For a few bytes, which a loop copies faster than `set` does. */
  bytes(values: Uint8Array): void {
    this.reserve(values.length);
    for (let i = 0; i < values.length; i++) this.buffer[this.length++] = values[i];
  }

  text(value: string): void {
    this.reserve(3 * value.length);
    this.length += encoder.encodeInto(value, this.buffer.subarray(this.length)).written;
  }

  /** A 32-bit integer above -2³¹, in decimal. */
  integer(value: number): void {
    this.reserve(11);
    const { buffer } = this;
    if (value < 0) buffer[this.length++] = 45;
    let rest = Math.abs(value) | 0;
    let at = this.length;
    for (let power = 10; power <= rest; power *= 10) at++;
    this.length = at + 1;
    do {
      const quotient = (rest / 10) | 0;
      buffer[at--] = 48 + rest - 10 * quotient;
      rest = quotient;
    } while (rest > 0);
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}

/** Encodes the text of each item, one after another. */
export function* encodePieces<Item>(items: Iterable<Item>, textOf: (item: Item) => string): Chunks {
  let pending = '';
  for (const item of items) {
    pending += textOf(item);
    if (pending.length < CHUNK_BYTES) continue;
    yield encoder.encode(pending);
    pending = '';
  }
  yield encoder.encode(pending);
}

/** Encodes lines of text, adding their line ends. */
export const encodeLines = (lines: Iterable<string>): Chunks => encodePieces(lines, (line) => `${line}\n`);
