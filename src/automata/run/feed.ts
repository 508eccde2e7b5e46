// Runs an automaton over a word, a stretch at a time, and stops early once the rest cannot change the answer.
//
// Knowing that for every state would take a pass over the whole automaton, which a short word cannot pay for. So
// the question is asked only between stretches, of a search that may cost a fraction of what has been read.
import type { SymbolReader } from '../../alphabet/symbol-reader.js';

export interface Run {
  /** Reads up to `end`, which is at most a STRETCH ahead, and perhaps the rest of a character. Returns false at malformed bytes. */
  advance(reader: SymbolReader, end: number): boolean;
  /** Whether no state is left. */
  readonly isStuck: boolean;
  /** True only if no further text can change the answer. It looks at about `budget` arcs. */
  isSettled(budget: number): boolean;
}

export const STRETCH = 2 ** 12;
/** The searches cost about this share of reading, and the text is read this much further than it need be. */
const SHARE = 1 / 16;
/** No search looks at more arcs, which bounds its memory. */
const LARGEST_BUDGET = 2 ** 16;

export function feed(run: Run, reader: SymbolReader): void {
  const { length } = reader.word;
  // An item of an array may be any name, so no state accepts whatever follows.
  const mayStop = !Array.isArray(reader.word);
  for (let asked = 0; reader.at < length && !run.isStuck;) {
    const gap = reader.at - asked;
    if (mayStop && gap >= Math.max(STRETCH, SHARE * asked)) {
      if (run.isSettled(Math.min(SHARE * gap, LARGEST_BUDGET))) return;
      asked = reader.at;
    }
    if (run.advance(reader, Math.min(reader.at + STRETCH, length))) continue;
    if (run.isSettled(LARGEST_BUDGET)) return;
    throw reader.failure();
  }
}
