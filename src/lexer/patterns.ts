// From rules to the patterns that contend for a token.
import { codePointAt } from '../alphabet/word.js';
import type { NfaPattern } from '../match/automata/nfa/pattern-nfa.js';
import { sharingBeginnings } from '../pattern/alternatives.js';
import { single } from '../pattern/character-set.js';
import type { Pattern } from '../pattern/parse.js';
import { characters, type Hir } from '../pattern/hir.js';
import type { ParsedRule, Priority } from './rules.js';

/** Unless it is read by code unit, a lone surrogate in a literal is U+FFFD, as in the input. */
function lettersOf(text: string, readsUnits: boolean): Hir[] {
  const points = readsUnits
    ? text.split('').map((unit) => unit.charCodeAt(0))
    : Array.from(text, (character) => codePointAt(character, 0));
  return points.map((point) => characters(single(point)));
}

/** The patterns of one rule, in order. Literals that are neighbours make one. */
export function patternsOfRule(
  { matches, shortest }: Pick<ParsedRule, 'matches' | 'shortest'>,
  rule: number,
  priority: Priority,
  readsUnits = false,
): NfaPattern[] {
  const runs: (string[] | Pattern)[] = [];
  for (const match of matches) {
    const last = runs.at(-1);
    if (typeof match === 'string' && Array.isArray(last)) last.push(match);
    else runs.push(typeof match === 'string' ? [match] : match);
  }
  const beatsLater = priority === 'first';
  return runs.map((run) => {
    const isLiteral = Array.isArray(run);
    return {
      hir: isLiteral ? sharingBeginnings(run.map((text) => lettersOf(text, readsUnits))) : run.hir,
      rule,
      prefers: shortest
        ? 'earliest'
        : beatsLater || (!isLiteral && run.hasLazy)
          ? 'leftmost-first'
          : 'longest',
      beatsLater,
      splitsPairs: !isLiteral && !run.unicode && !readsUnits,
    };
  });
}

/** Those of some rules, of which the first has the number `firstRule`. */
export const patternsOf = (
  rules: readonly ParsedRule[],
  firstRule: number,
  priority: Priority,
): NfaPattern[] => rules.flatMap((rule, index) => patternsOfRule(rule, firstRule + index, priority));
