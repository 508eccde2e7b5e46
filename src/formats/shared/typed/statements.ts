// What people write above or below a table or a list of arcs: `start: q0`, `F = {q2}`, `q0 is the initial state`, or the
// 5-tuple of the textbooks.
import { show } from '../../../support/errors.js';
import type { ParseOptions } from '../../options.js';
import { inside, membersOf, nameOf } from './cells.js';
import { warn } from '../diagnostics.js';
import { FINAL_WORD, isNoArc, SAYS_FINAL, SAYS_START, START_WORD } from './marks.js';

export type Role = 'start' | 'accepting' | 'states' | 'alphabet';

export interface Statement {
  readonly role: Role;
  /** The list of names, as it is written. */
  readonly list: string;
  /** Only a separator follows its word, as in `final,q2`; so it may be the row of a state with that name. */
  readonly isBare?: boolean;
  /** It is part of a tuple, where a name may stand for what another line defines. */
  readonly isInTuple?: boolean;
}

const OF_STATES = String.raw`(?:[ _-]?states?|[ _]state\(s\))`;
/** By role, the words for it, and the letters that stand for it before `=`. */
const KEYS: readonly (readonly [Role, words: string, letters: string])[] = [
  ['start', `(?:${START_WORD})${OF_STATES}?`, '[qs]_?[0₀]|[sSI]'],
  ['accepting', `(?:${FINAL_WORD}|finals|terminal|end(?=[ _]state))${OF_STATES}?`, 'F'],
  ['states', 'states', 'Q'],
  ['alphabet', '(?:input[ _])?(?:alphabet|symbols)|sigma', '[Σ∑]'],
];
const LEAD = '(?:(?:where|with|and|the|an?|set of|only|one) )*';
const VERB = String.raw`(?: \(?\S{1,3}?\)?)??(?:"?\s?[:=](?![=>])| (?:is|are) )`;
const PATTERNS = KEYS.map(([role, words, letters]) => ({
  role,
  said: new RegExp(`^"?${LEAD}(?:${words})${VERB}`, 'i'),
  defined: new RegExp(`^"?${LEAD}(?:${letters})\\s*=(?!>)`),
  bare: new RegExp(String.raw`^"?(?:${words})"?[\s,;|]`, 'i'),
  reversed: new RegExp(`^${LEAD}(\\S.{0,500}?) (?:is|are) ${LEAD}(?:${words})$`, 'i'),
}));
/** Where one statement ends and another begins on the same line. */
const BREAK = new RegExp(
  String.raw`[,;.]?(?: and)?(?<=[\s,;]) ?(?=(?:the )?(?:${KEYS.map(([, words, letters]) => `(?:${words}) ?[:=]|(?:${words}) (?:is|are) |(?:${letters}) ?=`).join('|')}))(?<!(?:${START_WORD}|${FINAL_WORD}|end|terminal|input|the|of|state) )`,
  'i',
);
const LONGEST_WITH_BREAKS = 2000;

/** (Q, Σ, δ, q0, F), with δ in any place. */
function tupleIn(text: string): Statement[] | null {
  const body = /^(?:[\w ]{0,20}=\s*)?[(⟨<](.*)[)⟩>](?:,? where.*)?$/s.exec(text)?.[1];
  const parts = membersOf(body ?? '');
  if (parts.length !== 5) return null;
  const delta = parts.findIndex((part) => /^([δΔ∂dfT]|delta)$/i.test(part) && part !== 'F');
  const [, , start, accepting] = parts.toSpliced(delta < 0 ? 2 : delta, 1);
  return [
    { role: 'start', list: start, isInTuple: true },
    ...(accepting === 'F' ? [] : [{ role: 'accepting', list: accepting, isInTuple: true } as const]),
  ];
}

function statementIn(text: string): Statement | null {
  for (const { role, said, defined, bare, reversed } of PATTERNS) {
    const key = said.exec(text) ?? defined.exec(text);
    const isRole = role === 'start' || role === 'accepting';
    // Some books call the set of all states S.
    if (key) return { role: /^S\s*=\s*\{.*,/.test(text) ? 'states' : role, list: text.slice(key[0].length) };
    const list = isRole ? reversed.exec(text)?.[1] : undefined;
    if (list !== undefined) return { role, list };
    if (isRole && bare.test(text)) return { role, list: text.replace(bare, ''), isBare: true };
  }
  return null;
}

/** The statements that a line consists of; null if it is anything else. */
export function statementsIn(line: string): Statement[] | null {
  const text = line
    .replace(/^(?:[\s,;|]|(?:[-*•#%]+|\/\/|\d\.) )+/, '')
    .trimEnd()
    .replace(/(?<=\S)\.$/, '');
  const pieces =
    text.length > LONGEST_WITH_BREAKS ? [text] : text.split(BREAK).filter((piece) => piece !== '');
  const statements = pieces.flatMap((piece) => tupleIn(piece) ?? statementIn(piece));
  if (statements.length > 0 && statements.every((one) => one !== null)) return statements;
  const whole = statementIn(text);
  return whole && [whole];
}

/** The names in a statement. A set that `isState` is one name, as the states of a subset construction are. */
export function namesIn(list: string, isState: (name: string) => boolean, line: number): string[] {
  const text = list.replace(/^"?[\s,;|]+(?=\S)|^\s+/, '').replace(/(?<![\s,;|])[\s,;|]+$|^[\s,;|]+$/, '');
  if (isState(text)) return [text];
  if (/^"[^"]*"$/.test(text) && !isState(nameOf(text, line)))
    return namesIn(text.slice(1, -1), isState, line);
  if (isNoArc(text)) return [];
  const body =
    /^[{[]/.test(text) && membersOf(text.replace(/^\[(.*)\]$/s, '{$1}')).length === 1 ? inside(text) : text;
  if (!/["'{;|&]|[^\s,]\s+[^\s,]/.test(body)) return body.split(/[\s,]+/).filter((name) => name !== '');
  return membersOf(body).flatMap((member) =>
    isState(member) || /^["{]/.test(member)
      ? nameOf(member, line)
      : member
          .split(/[\s;|&]+/)
          .filter((name) => name !== '' && name !== 'and')
          .map((name) => name.replace(/^'(.+)'$/, '$1')),
  );
}

export interface PlacedStatement extends Statement {
  readonly line: number;
}

/** Those that give states this role. A tuple counts only if no other line does, for that may define its letters. */
export function statementsOf(role: Role, all: readonly PlacedStatement[]): PlacedStatement[] {
  const own = all.filter((statement) => statement.role === role);
  return own.every(({ isInTuple }) => isInTuple) ? own : own.filter(({ isInTuple }) => !isInTuple);
}

/** Warns of a line that is left out, if it seems to say which states start or accept. */
export function warnIfTelling(text: string, line: number, options: ParseOptions): boolean {
  const isTelling = (SAYS_START.test(text) || SAYS_FINAL.test(text)) && /[:=]\s*\S/.test(text);
  if (isTelling)
    warn(
      options,
      `${show(text.trim())} is not understood, and is left out; write start: p, or final: p, q`,
      line,
    );
  return isTelling;
}
