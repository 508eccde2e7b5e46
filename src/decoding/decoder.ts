// A DFA that reads the UTF-8 of one character (RFC 3629) and says which symbol of an alphabet holds it. A state inside a
// character stands for an aligned block of 64ⁿ code points, and blocks that are divided alike share one. So its size depends
// on the alphabet alone, and an automaton of characters with this in front of it never has to be spelled out in bytes.
import { type Alphabet, codePointsOf } from '../alphabet/alphabet.js';
import type { DecoderTables } from '../engine/decoding/mask.js';
import { CONTINUATION, DIGIT_BITS, FIRST_CODE_POINTS, LEAD_MARKS } from '../regex/utf8.js';
import { countAtMost } from '../support/binary-search.js';

/** The state between characters. */
export const BETWEEN = 0;

const BYTE_COUNT = 256;
const DIGIT_COUNT = 1 << DIGIT_BITS;

/** Run `i` is the code points from `firsts[i]` to the next run, and has the symbol `owners[i]`. */
function runsOf(alphabet: Alphabet): { firsts: number[]; owners: number[] } {
  const ranges: [first: number, past: number, owner: number][] = [];
  for (let symbol = 0; symbol < alphabet.size && !alphabet.isBoolean; symbol++) {
    const bounds = codePointsOf(alphabet.symbolAt(symbol))?.bounds ?? [];
    for (let at = 0; at < bounds.length; at += 2) ranges.push([bounds[at], bounds[at + 1], symbol]);
  }
  const [firsts, owners] = [[0], [alphabet.size]];
  for (const [first, past, owner] of ranges.sort((a, b) => a[0] - b[0])) {
    firsts.push(first, past);
    owners.push(owner, alphabet.size);
  }
  return { firsts, owners };
}

export class Decoder implements DecoderTables {
  /** At `256 * state + byte`: the symbol if the byte ends a character, or `noSymbol`, or the negative of the next state. */
  readonly steps: Int32Array;
  /** The symbols that a state may still end in lie in this same array, from `outcomes[state]` up to `outcomes[state + 1]`. */
  readonly outcomes: Int32Array;
  readonly noSymbol: number;
  readonly stateCount: number;

  constructor(alphabet: Alphabet) {
    const noSymbol = alphabet.size;
    const { firsts, owners } = runsOf(alphabet);
    /** By state, its steps on continuation bytes and its outcomes. */
    const [rows, outcomes]: number[][][] = [[[]], [[]]];
    const states = new Map<string, number>();

    const stepInto = (row: number[]): number => {
      const key = row.join();
      let known = states.get(key);
      if (known !== undefined) return known;
      const symbols = new Set<number>();
      for (const step of new Set(row))
        for (const symbol of step < 0 ? outcomes[-step] : [step]) symbols.add(symbol);
      symbols.delete(noSymbol);
      states.set(key, (known = symbols.size === 0 ? noSymbol : -rows.length));
      if (symbols.size > 0) outcomes[rows.push(row) - 1] = [...symbols];
      return known;
    };
    /** By the number of bytes to come and then by symbol, the step to a block that lies wholly in that symbol. */
    const uniform = LEAD_MARKS.map((): number[] => []);
    const stepToSymbol = (symbol: number, rest: number): number => {
      if (rest === 0 || symbol === noSymbol) return symbol;
      return (uniform[rest][symbol] ??= stepInto(
        Array<number>(DIGIT_COUNT).fill(stepToSymbol(symbol, rest - 1)),
      ));
    };
    /** The step to the block at `first`, which has `rest` bytes to come. A code point below `least` would be overlong. */
    const stepToBlock = (first: number, rest: number, least: number): number => {
      const size = 1 << (DIGIT_BITS * rest);
      if (first + size <= least) return noSymbol;
      const run = countAtMost(firsts, first) - 1;
      if (first >= least && first + size <= (firsts[run + 1] ?? Infinity))
        return stepToSymbol(owners[run], rest);
      const row: number[] = [];
      for (let part = first; part < first + size; part += size / DIGIT_COUNT)
        row.push(stepToBlock(part, rest - 1, least));
      return stepInto(row);
    };

    const leads = new Int32Array(BYTE_COUNT).fill(noSymbol);
    LEAD_MARKS.forEach((mark, rest) => {
      const shift = DIGIT_BITS * rest;
      for (let block = 0; block << shift < FIRST_CODE_POINTS[rest + 1]; block++)
        leads[mark | block] = stepToBlock(block << shift, rest, FIRST_CODE_POINTS[rest]);
    });

    this.noSymbol = noSymbol;
    this.stateCount = rows.length;
    this.steps = new Int32Array(BYTE_COUNT * rows.length).fill(noSymbol);
    this.steps.set(leads);
    rows.forEach((row, state) => this.steps.set(row, BYTE_COUNT * state + CONTINUATION));
    const offsets = [rows.length + 1];
    for (const symbols of outcomes) offsets.push(offsets[offsets.length - 1] + symbols.length);
    this.outcomes = new Int32Array(offsets.concat(outcomes.flat()));
  }

  step(state: number, byte: number): number {
    return this.steps[BYTE_COUNT * state + byte];
  }

  outcomesOf(state: number): Int32Array {
    return this.outcomes.subarray(this.outcomes[state], this.outcomes[state + 1]);
  }
}
