// From the text of a plain pattern to its minimal DFA, in one call. A pattern is plain if it is small, and made only of
// characters, classes, groups without names, choices and quantifiers. Any other is declined, as is a malformed one.
import { Ints, Shorts } from '../memory/arrays';
import { Graph } from '../structures/graph';
import { RowBuffer } from '../structures/row-buffer';
import { Vector } from '../structures/vector';
import { Glushkov } from './glushkov';
import { distancesOf, joinSymbols, refine } from './merge';
import { Source } from './source';
import { Classes, determinize, NO_CLASS } from './subsets';

export function newSource(capacity: i32): Shorts {
  return Shorts.uninitialized(capacity);
}

/** The row of the first state of each block, with the arcs on the first of the symbols that are joined. */
function quotientOf(dfa: Graph, blockOf: Ints, joined: Ints): RowBuffer {
  const rows = new RowBuffer(joined.highest(0, dfa.symbolCount) + 1, dfa.stateCount, dfa.arcCount);
  for (let state = 0; state < dfa.stateCount; state++) {
    if (blockOf[state] < rows.count) continue;
    for (let arc = dfa.offsets[state], last = -1; arc < dfa.offsets[state + 1]; arc++) {
      const symbol = joined[dfa.symbols[arc]];
      if (symbol > last) rows.add((last = symbol), blockOf[dfa.targets[arc]]);
    }
    rows.endRow(dfa.labels[state]);
  }
  return rows;
}

function appendList(result: Vector, list: Vector): void {
  result.push(list.length);
  result.append(list.items, list.length);
}

/**
 * Null if the pattern is declined. Or else the DFA's number of symbols; its labels, offsets, symbols and targets, each list
 * after its length; and the number of cuts, then each cut and the symbol of the code points from there on.
 */
export function compilePlain(
  units: Shorts,
  length: i32,
  ignoresCase: bool,
  dotReadsAll: bool,
  isUnicode: bool,
): Ints | null {
  const source = new Source(units, length, ignoresCase, dotReadsAll, isUnicode);
  const pattern = new Glushkov(source);
  const first = pattern.read();
  if (source.isDeclined) return null;
  const pieces = pattern.pieces;
  const classes = new Classes(pieces, isUnicode);
  const dfa = determinize(first, pattern.follows, classes);
  if (!dfa) return null;
  // Only an empty class, or half a character, can make a state dead. That is too rare to provide for.
  const blockOf = distancesOf(dfa);
  if (!blockOf) return null;
  const joined = joinSymbols(dfa, blockOf, refine(dfa, blockOf));
  const rows = quotientOf(dfa, blockOf, joined);

  const result = new Vector(2 * (dfa.stateCount + dfa.arcCount + pieces.count) + 16);
  result.push(rows.symbolCount);
  appendList(result, rows.labels);
  appendList(result, rows.offsets);
  appendList(result, rows.symbols);
  appendList(result, rows.targets);
  result.push(pieces.count + 1);
  for (let piece = 0; piece <= pieces.count; piece++) {
    const symbol = piece < pieces.count ? classes.classOf[piece] : NO_CLASS;
    result.push(pieces.cuts[piece]);
    result.push(symbol == NO_CLASS ? NO_CLASS : joined[symbol]);
  }
  return result.items;
}
