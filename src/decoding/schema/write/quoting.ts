// Writes strings in quotes. The constraints are on the characters that a string holds, so each has just the one spelling that
// JSON.stringify gives it: were "\u0061" allowed, it would slip past a ban on "a".
//
// The states are the product of a DFA, a count of characters and the trie of the barred strings, as far as it is reached.
import { CodePointSet } from '../../../alphabet/code-point-set.js';
import { codePointAt } from '../../../alphabet/word.js';
import type { Dfa } from '../../../automata/dfa.js';
import { type Builder, CHARACTERS, setOf, StateQueue } from './builder.js';
import { type SetArcs, setArcsOf } from './set-arcs.js';

/** The strings that a DFA accepts, or without one all, that have a length in `min..max` and are not barred. */
export interface Strings {
  readonly language: Dfa | null;
  readonly min: number;
  readonly max: number;
  readonly barred: readonly string[];
}

const ESCAPED = CodePointSet.fromRanges([[0, 0x1f]]).union(setOf('"\\'));
export const UNESCAPED: CodePointSet = CHARACTERS.difference(ESCAPED);

/** What follows the backslash, for some characters: one letter, or a last digit after `u000` or `u001`. */
interface Escapes {
  readonly letters: CodePointSet;
  readonly lastDigits: readonly CodePointSet[];
}

function escapesOf(set: CodePointSet): Escapes | null {
  const endings: string[] = [];
  for (const [first, last] of set.intersect(ESCAPED).ranges)
    for (let code = first; code <= last; code++)
      endings.push(JSON.stringify(String.fromCharCode(code)).slice(2, -1));
  const after = (prefix: string): CodePointSet =>
    setOf(endings.map((ending) => (ending.slice(0, -1) === prefix ? ending.slice(-1) : '')).join(''));
  return endings.length === 0 ? null : { letters: after(''), lastDigits: [after('u000'), after('u001')] };
}

/** A set of characters, divided by how they are written. */
interface Spelling {
  readonly set: CodePointSet;
  readonly unescaped: CodePointSet;
  readonly escapes: Escapes | null;
}

const spellings = new WeakMap<CodePointSet, Spelling>();

function spellingOf(set: CodePointSet): Spelling {
  const spelling = spellings.get(set) ?? { set, unescaped: set.difference(ESCAPED), escapes: escapesOf(set) };
  spellings.set(set, spelling);
  return spelling;
}

const ANY_TEXT: SetArcs = {
  sets: [CHARACTERS],
  offsets: [0, 1],
  sources: [0],
  reads: [0],
  targets: [0],
  accepting: [0],
};

const ALL_UNESCAPED = spellingOf(CHARACTERS).unescaped;
/** By ASCII character, all the others. Most nodes of a trie of names have one such child. */
const allBut: CodePointSet[] = [];
const ASCII_COUNT = 0x80;

function withoutCharacter(set: CodePointSet, codePoint: number): CodePointSet {
  const subtract = (): CodePointSet => set.difference(CodePointSet.fromBounds([codePoint, codePoint + 1]));
  return set === ALL_UNESCAPED && codePoint < ASCII_COUNT ? (allBut[codePoint] ??= subtract()) : subtract();
}

interface Position {
  /** The state of the DFA. */
  readonly at: number;
  /** The characters so far. It stops at `min` if there is no `max`. */
  readonly count: number;
  /** The barred strings that begin with them, and how many code units they are. */
  readonly barred: readonly string[];
  readonly offset: number;
}

/** By their code point at `offset`. */
function groupAt(strings: readonly string[], offset: number): Map<number, string[]> {
  const groups = new Map<number, string[]>();
  for (const string of strings) {
    if (offset === string.length) continue;
    const codePoint = codePointAt(string, offset);
    if (groups.get(codePoint)?.push(string) === undefined) groups.set(codePoint, [string]);
  }
  return groups;
}

export function writeQuoted(
  builder: Builder,
  from: number,
  { language, min, max, barred }: Strings,
  to: number,
): void {
  const { sets, offsets, reads, targets } =
    language === null ? ANY_TEXT : setArcsOf(language, builder.budget);
  const spelled = sets.map(spellingOf);
  const positions = new StateQueue<Position>(builder);
  const freeState = (at: number, count: number): number =>
    positions.stateOf(count * offsets.length + at, { at, count, barred: [], offset: 0 });
  /** The trie is a tree, so each of its nodes is new. */
  const trieState = (position: Position): number => positions.stateOf(-1 - positions.queue.length, position);
  /** By target, the latest escapes that lead there, and the state after their backslash. */
  const backslashes = new Map<number, [Escapes, number]>();

  const writeEscapes = (source: number, escapes: Escapes, target: number): void => {
    let known = backslashes.get(target);
    if (known?.[0] !== escapes) {
      const backslash = builder.newState();
      backslashes.set(target, (known = [escapes, backslash]));
      builder.oneOf(backslash, escapes.letters, target);
      if (escapes.lastDigits.some((digits) => digits.size > 0)) {
        const zeros = builder.text(backslash, 'u00');
        escapes.lastDigits.forEach((digits, digit) =>
          builder.oneOf(builder.text(zeros, String(digit)), digits, target),
        );
      }
    }
    builder.text(source, '\\', known[1]);
  };

  const start = language?.start ?? 0;
  builder.text(
    from,
    '"',
    barred.length === 0 ? freeState(start, 0) : trieState({ at: start, count: 0, barred, offset: 0 }),
  );
  for (const [state, { at, count, barred, offset }] of positions.queue) {
    const accepts = language === null || language.labels[at] > 0;
    if (accepts && count >= min && !barred.some(({ length }) => length === offset))
      builder.text(state, '"', to);
    if (count === max) continue;
    const next = max < Infinity ? count + 1 : Math.min(count + 1, min);
    const children = barred.length === 0 ? [] : groupAt(barred, offset);
    for (let arc = offsets[at]; arc < offsets[at + 1]; arc++) {
      const { set } = spelled[reads[arc]];
      let { unescaped, escapes } = spelled[reads[arc]];
      let rest: CodePointSet | undefined;
      for (const [codePoint, strings] of children) {
        if (!set.has(codePoint)) continue;
        const character = String.fromCodePoint(codePoint);
        const child = trieState({
          at: targets[arc],
          count: next,
          barred: strings,
          offset: offset + character.length,
        });
        if (ESCAPED.has(codePoint)) {
          builder.text(state, JSON.stringify(character).slice(1, -1), child);
          escapes = escapesOf((rest = withoutCharacter(rest ?? set, codePoint)));
        } else {
          builder.character(state, codePoint, child);
          unescaped = withoutCharacter(unescaped, codePoint);
        }
      }
      const target = freeState(targets[arc], next);
      builder.oneOf(state, unescaped, target);
      if (escapes !== null) writeEscapes(state, escapes, target);
    }
  }
}
