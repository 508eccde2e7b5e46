// Turns an automaton over symbols into one over their classes, and back.
import { Alphabet } from '../../alphabet/alphabet.js';
import { checkLimit } from '../../support/limits.js';
import { intsOf, newInts } from '../../support/small-arrays.js';
import type { Automaton } from '../automaton.js';
import { Dfa } from '../dfa.js';
import { Nfa } from '../nfa.js';
import { type Arrays, asRows, asTable, type Rows, selectColumns, tableIsSmaller } from '../rows.js';
import type { SymbolClasses } from './find.js';

/** The arcs on the first symbol of each class, with the class for a symbol. */
export function rowsOverClasses(rows: Rows, { classOf, firsts }: SymbolClasses): Rows {
  const offsets = newInts(rows.offsets.length);
  const [symbols, targets] = [newInts(rows.symbols.length), newInts(rows.symbols.length)];
  let kept = 0;
  for (let state = 0, arc = 0; state + 1 < offsets.length; state++) {
    for (const past = rows.offsets[state + 1]; arc < past; arc++) {
      const symbol = rows.symbols[arc];
      if (symbol >= 0 && firsts[classOf[symbol]] !== symbol) continue;
      symbols[kept] = symbol < 0 ? symbol : classOf[symbol];
      targets[kept++] = rows.targets[arc];
    }
    offsets[state + 1] = kept;
  }
  return { offsets, symbols: intsOf(symbols.subarray(0, kept)), targets: intsOf(targets.subarray(0, kept)) };
}

/** The rows of a DFA in which each symbol `s` has the arcs that `classOf[s]` has in `rows`. */
function expandRows(rows: Rows, classOf: Int32Array, checkSize: (arcCount: number) => void): Rows {
  const stateCount = rows.offsets.length - 1;
  const sizes = classOf.map(() => 0);
  for (const number of classOf) sizes[number]++;
  let arcCount = 0;
  for (let arc = 0; arc < rows.symbols.length; arc++) arcCount += sizes[rows.symbols[arc]];
  checkSize(arcCount);
  checkLimit('arcs', arcCount);
  const offsets = newInts(stateCount + 1);
  const [symbols, targets] = [newInts(arcCount), newInts(arcCount)];
  const targetOf = newInts(classOf.length);
  for (let state = 0, next = 0; state < stateCount; state++) {
    targetOf.fill(-1);
    for (let arc = rows.offsets[state]; arc < rows.offsets[state + 1]; arc++)
      targetOf[rows.symbols[arc]] = rows.targets[arc];
    for (let symbol = 0; symbol < classOf.length; symbol++) {
      if (targetOf[classOf[symbol]] < 0) continue;
      symbols[next] = symbol;
      targets[next++] = targetOf[classOf[symbol]];
    }
    offsets[state + 1] = next;
  }
  return { offsets, symbols, targets };
}

/** The automaton whose symbols are the numbers of the classes. */
export function overClasses(automaton: Automaton, classes: SymbolClasses): Automaton {
  const states = { ...automaton.states(), alphabet: Alphabet.from(classes.firsts.length) };
  if (automaton instanceof Nfa)
    return Nfa.adopt(states, automaton.starts, rowsOverClasses(automaton.storage, classes));
  const { targets, arcCount } = selectColumns(
    automaton.storage.targets,
    automaton.alphabet.size,
    classes.firsts,
  );
  return Dfa.adopt(states, automaton.start, asTable(targets), arcCount);
}

/** Gives every symbol the arcs of its class in a DFA. `checkSize` is first told how many bytes that will take. */
export function overSymbols(
  { labels, storage, arcCount }: Arrays,
  { classOf }: SymbolClasses,
  checkSize: (bytes: number) => void,
): Arrays {
  const stateCount = labels.length;
  const isFull = storage.offsets === null && arcCount === storage.targets.length;
  if (isFull && tableIsSmaller(stateCount, classOf.length, stateCount * classOf.length)) {
    checkSize(4 * stateCount * classOf.length);
    const { targets } = selectColumns(storage.targets, arcCount / stateCount, classOf);
    return { labels, storage: asTable(targets), arcCount: targets.length };
  }
  const rows = asRows(storage, stateCount, arcCount);
  const expanded = expandRows(rows, classOf, (count) => checkSize(8 * count));
  return { labels, storage: expanded, arcCount: expanded.targets.length };
}
