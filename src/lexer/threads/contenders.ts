// From rules to the patterns that contend for a token.
import { codePointAt } from '../../alphabet/word.js';
import { single } from '../../pattern/character-set.js';
import { characters, sequence, type Term } from '../../pattern/term.js';
import type { ParsedRule, Priority } from '../rules.js';
import type { Contender } from './threads.js';

/** The pattern of a literal text. Unless it is read by code unit, a lone surrogate in it is U+FFFD, as in the input. */
export function literalTerm(text: string, readsUnits: boolean): Term {
  const points = readsUnits
    ? text.split('').map((unit) => unit.charCodeAt(0))
    : Array.from(text, (character) => codePointAt(character, 0));
  return sequence(points.map((point) => characters(single(point))));
}

/** The patterns of some rules, in order. The first of the rules has the number `firstRule`. */
export function contendersOf(
  rules: readonly ParsedRule[],
  firstRule: number,
  priority: Priority,
): Contender[] {
  const beatsLater = priority === 'first';
  return rules.flatMap(({ parse, shortest }, index) =>
    parse(true).map((match) => {
      const isLiteral = typeof match === 'string';
      return {
        term: isLiteral ? literalTerm(match, false) : match.term,
        splitsPairs: !isLiteral && !match.unicode,
        rule: firstRule + index,
        isOrdered: !shortest && (beatsLater || (!isLiteral && match.hasLazy)),
        isShortest: Boolean(shortest),
        beatsLater,
      };
    }),
  );
}
