// What the two priorities make of the same rules.
import { checkLimitOptions, type LimitOptions } from '../operations/options.js';
import { type Mode, parseModes, type Rules } from './rules.js';
import { Machine } from './runtime/machine.js';
import { Matcher } from './runtime/matcher.js';
import { ThreadCompiler } from './threads/compiler.js';
import { contendersOf } from './threads/contenders.js';
import type { Contender } from './threads/threads.js';
import { findWitness, type Witness } from './threads/witness.js';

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

/** Finds where two lists of contenders, both for the rules of `mode`, end a token differently; and what each finds there. */
export function compareContenders(
  mode: Mode,
  sides: readonly (readonly Contender[])[],
  shown: readonly (readonly Contender[])[],
  limits: LimitOptions,
): (Witness & { readonly choices: readonly Choice[] }) | null {
  const lists = [...new Set([...sides, ...shown])];
  const compiler = new ThreadCompiler(lists.flat(), false, limits);
  const starts = lists.map((contenders) => compiler.add(contenders));
  const machine = new Machine(compiler.finish({ modes: [mode] }, starts));
  const witness = findWitness(
    machine,
    sides.map((side) => starts[lists.indexOf(side)]),
    compiler,
  );
  if (witness === null) return null;
  const matcher = new Matcher(machine);
  const choices = shown.map((side) => {
    matcher.load(witness.text, true, undefined);
    const rule = matcher.match(lists.indexOf(side), witness.offset);
    return { type: mode.rules[rule].type, text: witness.text.slice(witness.offset, matcher.end) };
  });
  return { ...witness, choices };
}

/** A shortest text in which the two priorities find different tokens; null if they agree on every text. */
export function findPriorityDifference(rules: Rules, options: LimitOptions = {}): PriorityDifference | null {
  checkLimitOptions(options);
  const differences = parseModes(rules, true).flatMap((mode) => {
    const sides = [contendersOf(mode.rules, 0, 'first'), contendersOf(mode.rules, 0, 'longest')];
    const found = compareContenders(mode, sides, sides, options);
    return found
      ? {
          mode: mode.name,
          text: found.text,
          offset: found.offset,
          first: found.choices[0],
          longest: found.choices[1],
        }
      : [];
  });
  return differences.sort((a, b) => Array.from(a.text).length - Array.from(b.text).length)[0] ?? null;
}
