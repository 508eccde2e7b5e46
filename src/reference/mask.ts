// Token masks by their definition: a token is allowed if the bytes so far, and then its own, begin the UTF-8 of an accepted text.
import { codePointsOf } from '../alphabet/alphabet.js';
import type { Automaton } from '../automata/automaton.js';
import type { Dfa } from '../automata/dfa.js';
import { minimize } from './minimize.js';
import { range } from './states.js';

const encode = (codePoint: number): Uint8Array => new TextEncoder().encode(String.fromCodePoint(codePoint));

/** How the UTF-8 of a code point sorts against `bytes`, as far as both go. UTF-8 sorts as code points do. */
const order = (codePoint: number, bytes: readonly number[]): number =>
  [...encode(codePoint)]
    .map((byte, at) => byte - (bytes[at] ?? byte))
    .find((difference) => difference !== 0) ?? 0;

/** A code point of `first..last` whose UTF-8 begins `bytes` or begins with them; -1 if there is none. */
function findCharacter(first: number, last: number, bytes: readonly number[]): number {
  while (first <= last) {
    const middle = (first + last) >> 1;
    const difference = order(middle, bytes);
    if (difference === 0) return middle;
    if (difference < 0) first = middle + 1;
    else last = middle - 1;
  }
  return -1;
}

/** Whether a trim DFA can read `bytes`, of which the last character may be cut short. */
function canRead(dfa: Dfa, bytes: readonly number[]): boolean {
  for (let state = dfa.start; bytes.length > 0;) {
    const arcs = range(dfa.alphabet.size)
      .filter((symbol) => dfa.step(state, symbol) >= 0)
      .flatMap((symbol) =>
        (codePointsOf(dfa.alphabet.symbolAt(symbol))?.ranges ?? []).map(([first, last]) => ({
          character: findCharacter(first, last, bytes),
          target: dfa.step(state, symbol),
        })),
      );
    const arc = arcs.find(({ character }) => character >= 0);
    if (arc === undefined) return false;
    state = arc.target;
    bytes = bytes.slice(encode(arc.character).length);
  }
  return dfa.labels.some((label) => label > 0);
}

/** The ids of the tokens that may follow `text`. */
export function allowedTokens(
  automaton: Automaton,
  tokens: readonly (Uint8Array | null)[],
  text: Uint8Array,
): number[] {
  const dfa = minimize(automaton, { complete: false });
  return tokens.flatMap((token, id) => (token !== null && canRead(dfa, [...text, ...token]) ? [id] : []));
}
