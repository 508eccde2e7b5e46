import { IntList } from '../../support/int-list.js';
import { checkLimit } from '../../support/limits.js';
import { decode } from './encoding.js';

/** Numbers the names in a text straight from its bytes. Each name becomes a string only once. */
export class NameTable {
  readonly names: string[] = [];
  /** By name, the line on which it first occurs. */
  readonly lines: number[] = [];
  /** The bytes of name `i` are `bytes[starts[i]..starts[i+1]-1]`. */
  private readonly bytes = new IntList();
  private readonly starts = [0];
  private readonly hashes = new IntList();
  private readonly seed = (Math.random() * 2 ** 32) | 0;
  /** Open addressing; a slot holds a name's number plus one. */
  private slots = new Int32Array(64);

  numberOf(text: Uint8Array, start: number, end: number, line: number): number {
    let hash = this.seed;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ text[at], 0x9e3779b1);
    const { slots, starts } = this;
    const known = this.bytes.items;
    for (let slot = this.homeOf(hash); slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const number = slots[slot] - 1;
      const shift = starts[number] - start;
      if (starts[number + 1] - shift !== end) continue;
      let at = start;
      while (at < end && known[at + shift] === text[at]) at++;
      if (at === end) return number;
    }
    return this.add(text.subarray(start, end), hash, line);
  }

  private add(name: Uint8Array, hash: number, line: number): number {
    const number = this.names.push(decode(name, line)) - 1;
    checkLimit('symbols', this.names.length);
    this.lines.push(line);
    this.hashes.push(hash);
    for (const byte of name) this.bytes.push(byte);
    this.starts.push(this.bytes.length);
    if (4 * number < this.slots.length) this.place(number);
    else {
      this.slots = new Int32Array(2 * this.slots.length);
      for (let other = 0; other <= number; other++) this.place(other);
    }
    return number;
  }

  private place(number: number): void {
    let slot = this.homeOf(this.hashes.items[number]);
    while (this.slots[slot] !== 0) slot = (slot + 1) & (this.slots.length - 1);
    this.slots[slot] = number + 1;
  }

  private homeOf(hash: number): number {
    return hash >>> (Math.clz32(this.slots.length) + 1);
  }
}
