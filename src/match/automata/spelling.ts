// A pattern that only spells one word, in one letter case or in any, needs no DFA.
import type { CharacterSet } from '../../pattern/character-set.js';
import { ASTRAL } from '../../pattern/surrogates.js';
import { SURROGATES } from '../../alphabet/code-point-set.js';
import type { Term } from '../../pattern/term.js';
import { membersOf } from '../../pattern/unicode.js';
import { isSurrogate } from '../../support/utf16.js';
import type { Skipper } from '../prefilter/prefilter.js';
import { NO_MATCH } from './runner.js';

/** A word is compared anew at each place, so this bounds the cost of one. */
const LONGEST_WORD = 64;

function lettersOf(term: Term): CharacterSet[] | null {
  const parts = term.type === 'sequence' ? term.terms : [term];
  const letters =
    parts.length > LONGEST_WORD ? [] : parts.flatMap((part) => (part.type === 'characters' ? part.set : []));
  return letters.length > 0 && letters.length === parts.length ? letters : null;
}

/** The one text that `term` matches, or null. The host finds that faster than any DFA. */
export function literalOf(term: Term): string | null {
  const soles = lettersOf(term)?.map(({ sole }) => sole);
  return soles?.every((sole) => sole >= 0 && !isSurrogate(sole)) ? String.fromCodePoint(...soles) : null;
}

/** If each letter of `term` is one of two code units, a text of the first of each and one of the second; or else null. */
export function casesOf(term: Term): readonly [string, string] | null {
  const letters = lettersOf(term);
  const hasTwoCases = ({ list }: CharacterSet): boolean =>
    [1, 2].includes(list.size) && !list.overlaps(ASTRAL) && !list.overlaps(SURROGATES);
  if (letters === null || !letters.every((set) => set.isCheapToList && hasTwoCases(set))) return null;
  const spell = (index: number): string =>
    String.fromCharCode(...letters.map(({ list }) => membersOf(list).at(index) ?? 0));
  return [spell(0), spell(-1)];
}

/** Where such a word next begins, or NO_MATCH. */
export function findWord(
  cases: readonly [string, string],
  skipper: Skipper,
  text: string,
  from: number,
): number {
  const first = cases[0];
  const second = cases[1];
  for (let start = from, nextSkip = from; start + first.length <= text.length; start++) {
    if (start >= nextSkip) {
      start = skipper.skip(text, start);
      if (start === NO_MATCH) break;
      nextSkip = skipper.resumeAt;
    }
    let index = 0;
    for (; index < first.length && start + index < text.length; index++) {
      const unit = text.charCodeAt(start + index);
      if (unit !== first.charCodeAt(index) && unit !== second.charCodeAt(index)) break;
    }
    if (index === first.length) return start;
  }
  return NO_MATCH;
}
