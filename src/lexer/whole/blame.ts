// Finds the rules that make a lexer's whole DFA too large: those that are in the most different conditions among its states.
import type { PatternNfa } from '../../match/automata/nfa/pattern-nfa.js';
import type { State } from '../../match/automata/dfa/states.js';
import { instructionOf } from '../../match/automata/nfa/threads.js';

/** Only the latest so many states are looked at. */
const SAMPLE = 4096;
const MOST_NAMED = 5;

/** The end of a message. `titles` is by rule. */
export function blame(
  states: readonly State[],
  { owners, assertions }: PatternNfa,
  titles: readonly string[],
): string {
  const conditions = titles.map(() => new Set<string>());
  for (const { threads, waits } of states.slice(-SAMPLE)) {
    const own = new Map<number, string>();
    for (const thread of threads) {
      const { rule, askedBy = rule } = owners[instructionOf(thread)];
      own.set(askedBy, `${own.get(askedBy) ?? ''} ${thread}`);
    }
    for (const [assertionId, holds] of waits?.answers ?? [])
      own.set(assertions[assertionId >> 1].askedBy, `${assertionId} ${holds}`);
    for (const [rule, condition] of own) conditions[rule]?.add(condition);
  }
  // Rules multiply each other's conditions, so it is their logarithms that compare.
  const least = Math.sqrt(conditions.reduce((most, { size }) => Math.max(most, size), 0));
  const blamed = titles.filter((_, rule) => conditions[rule].size > least);
  if (blamed.length === 0) return '';
  const others = blamed.length > MOST_NAMED ? ` and ${blamed.length - MOST_NAMED} more` : '';
  return `, or simplify ${blamed.slice(0, MOST_NAMED).join(', ')}${others}`;
}
