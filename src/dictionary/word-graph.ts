// A dictionary's DFA as its queries walk it: each arc has a range of code points, and each row is in code-point order.
import { codePointsOf } from '../alphabet/alphabet.js';
import { codePointAt, codePointOf } from '../alphabet/word.js';
import type { Dfa } from '../automata/dfa.js';
import type { Labels } from '../automata/labels.js';
import { type Rows, sortRows } from '../automata/rows.js';
import { estimateWords } from '../operations/count.js';
import { invalidArgument, overLimit, show } from '../support/errors.js';
import { IntList } from '../support/int-list.js';
import { checkLimit } from '../support/limits.js';

type Arcs = Record<'offsets' | 'firsts' | 'lasts' | 'targets', Int32Array>;

/** An arc for each range of each symbol. */
function arcsOfRanges({ alphabet }: Dfa, { offsets, symbols, targets }: Rows): Arcs {
  const rangesOf = Array.from(alphabet, (symbol) =>
    alphabet.isBoolean ? undefined : codePointsOf(symbol)?.ranges,
  );
  const [ends, firsts, copies] = [new Int32Array(offsets.length), new IntList(), new IntList()];
  for (let state = 0, arc = 0; state + 1 < offsets.length; ends[++state] = firsts.length) {
    for (; arc < offsets[state + 1]; arc++) {
      const ranges = rangesOf[symbols[arc]];
      if (ranges === undefined)
        throw invalidArgument(
          `a dictionary's words are text, but the symbol ${show(alphabet.nameOf(symbols[arc]))} is not a character`,
        );
      checkLimit('arcs', firsts.length + ranges.length);
      for (const [first] of ranges) {
        firsts.push(first);
        copies.push(targets[arc]);
      }
    }
  }
  const sorted = sortRows({ offsets: ends, symbols: firsts.view(), targets: copies.view() });
  const lastOf = new Map(rangesOf.flatMap((ranges) => ranges ?? []));
  const lasts = sorted.symbols.map((first) => lastOf.get(first) ?? first);
  return { offsets: ends, firsts: sorted.symbols, lasts, targets: sorted.targets };
}

function arcsOf(dfa: Dfa): Arcs {
  const rows = dfa.rows();
  const points = Int32Array.from(dfa.alphabet, (symbol) =>
    typeof symbol === 'string' ? codePointOf(symbol) : -1,
  );
  const ascend = points.every((point, symbol) => point > (points[symbol - 1] ?? -1));
  if (!ascend || dfa.alphabet.isBoolean) return arcsOfRanges(dfa, rows);
  const firsts = new Int32Array(rows.symbols.length);
  for (let arc = 0; arc < firsts.length; arc++) firsts[arc] = points[rows.symbols[arc]];
  return { offsets: rows.offsets, firsts, lasts: firsts, targets: rows.targets };
}

export class WordGraph {
  readonly offsets: Int32Array;
  readonly firsts: Int32Array;
  readonly lasts: Int32Array;
  readonly targets: Int32Array;
  readonly labels: Labels;
  /** By state, how many words it accepts. */
  readonly counts: Float64Array;

  /** `dfa` is trim and acyclic, and starts at state 0. */
  constructor(dfa: Dfa) {
    ({ offsets: this.offsets, firsts: this.firsts, lasts: this.lasts, targets: this.targets } = arcsOf(dfa));
    this.labels = dfa.labels;
    this.counts = estimateWords(dfa);
    if (!Number.isSafeInteger(this.counts[0]))
      throw overLimit('a dictionary has fewer than 2⁵³ words, so that each has a number');
  }

  /** The arc of `state` on a code point, or -1. */
  arcOn(state: number, codePoint: number): number {
    const { offsets, lasts } = this;
    const past = offsets[state + 1];
    let low = offsets[state];
    for (let high = past; low < high;) {
      const middle = (low + high) >>> 1;
      if (lasts[middle] < codePoint) low = middle + 1;
      else high = middle;
    }
    return low < past && this.firsts[low] <= codePoint ? low : -1;
  }

  /** The state that a text leads to, or -1. */
  run(text: string): number {
    let state = 0;
    for (let at = 0; at < text.length; at++) {
      const codePoint = codePointAt(text, at);
      if (codePoint > 0xffff) at++;
      const arc = this.arcOn(state, codePoint);
      if (arc < 0) return -1;
      state = this.targets[arc];
    }
    return state;
  }
}
