// The arcs of a DFA over text, each with one range of code points, and each row in code-point order.
import { codePointsOf } from '../alphabet/alphabet.js';
import { codePointOf } from '../alphabet/word.js';
import { invalidArgument, show } from '../support/errors.js';
import { IntList } from '../support/int-list.js';
import { checkLimit } from '../support/limits.js';
import type { Dfa } from './dfa.js';
import { sortRows } from './arc-list.js';
import type { Rows } from './rows.js';

/** Arc `i` reads any code point of `firsts[i]..lasts[i]`. */
export type CharacterArcs = Record<'offsets' | 'firsts' | 'lasts' | 'targets', Int32Array>;

/** An arc for each range of each symbol. */
function arcsOfRanges({ alphabet }: Dfa, { offsets, symbols, targets }: Rows): CharacterArcs {
  const rangesOf = Array.from(alphabet, (symbol) =>
    alphabet.isBoolean ? undefined : codePointsOf(symbol)?.ranges,
  );
  const [ends, firsts, copies] = [new Int32Array(offsets.length), new IntList(), new IntList()];
  for (let state = 0, arc = 0; state + 1 < offsets.length; ends[++state] = firsts.length) {
    for (; arc < offsets[state + 1]; arc++) {
      const ranges = rangesOf[symbols[arc]];
      if (ranges === undefined)
        throw invalidArgument(
          `the words must be text, but the symbol ${show(alphabet.nameOf(symbols[arc]))} is not a character`,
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

/** Throws if some arc's symbol is not characters. */
export function characterArcsOf(dfa: Dfa): CharacterArcs {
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
