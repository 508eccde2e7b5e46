// What the two priorities make of the same rules.
import { Cache } from '../match/automata/dfa/cache.js';
import { checkLimitOptions, type LimitOptions } from '../operations/options.js';
import { patternsOf } from './patterns.js';
import { LazyMachine } from './lazy-machine.js';
import { type Mode, parseModes, type Rules } from './rules.js';
import { meterFor } from './whole/limits.js';
import { findWitness, tokenAt } from './whole/witness.js';

/** The token that a priority finds. */
export interface Choice {
  readonly type: string;
  readonly text: string;
}

/** A text, and the two tokens that begin at `offset` of it in this mode. The offset is 0 unless a rule looks behind. */
export interface PriorityDifference {
  readonly mode: string;
  readonly text: string;
  readonly offset: number;
  readonly first: Choice;
  readonly longest: Choice;
}

function differenceIn({ name, rules }: Mode, limits: LimitOptions): PriorityDifference | null {
  const machine = new LazyMachine(
    [patternsOf(rules, 0, 'first'), patternsOf(rules, 0, 'longest')],
    false,
    new Cache('lexers'),
  );
  const witness = findWitness(machine, meterFor(limits));
  if (witness === null) return null;
  const [first, longest] = [0, 1].map((side) => {
    const { rule, text } = tokenAt(witness, machine, side);
    return { type: rules[rule].type, text };
  });
  return { mode: name, ...witness, first, longest };
}

/** A shortest text in which the two priorities find different tokens; null if they agree on every text. */
export function findPriorityDifference(rules: Rules, options: LimitOptions = {}): PriorityDifference | null {
  checkLimitOptions(options);
  const differences = parseModes(rules).flatMap((mode) => differenceIn(mode, options) ?? []);
  return differences.sort((a, b) => Array.from(a.text).length - Array.from(b.text).length)[0] ?? null;
}
