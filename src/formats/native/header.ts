// The part of nerode's own two formats that is not arrays. Whoever changes it raises their versions, keeps reading
// the older versions, and adds frozen samples of the new one to the tests.
import { alphabetFromPlain, plainAlphabet } from '../../alphabet/plain-alphabet.js';
import { type Automaton, startsOf } from '../../automata/automaton.js';
import { Dfa, type DfaArcsInit } from '../../automata/dfa.js';
import { Nfa, type NfaArcsInit } from '../../automata/nfa.js';
import { show } from '../../support/errors.js';
import { checkHeap, checkItems } from '../../support/heap.js';
import { construct, malformed, unsupported } from '../shared/diagnostics.js';
import { countMatches } from '../shared/lines.js';

const JSON_VERSION = 1;

/** The most bytes of JSON that are parsed at once. */
export const LONGEST_MEMBER = 2 ** 28;

export type Fields = Record<string, unknown>;

export function headerOf(automaton: Automaton): Fields {
  const { stateNames, labelNames, kind } = automaton.naming();
  const length = (stateNames ?? []).reduce(
    (sum, name) => sum + name.length + 3,
    10 * startsOf(automaton).length,
  );
  checkItems(length, 4, 'the characters of the names and the starts', LONGEST_MEMBER);
  return {
    format: 'nerode',
    version: JSON_VERSION,
    ...(automaton instanceof Dfa
      ? { type: 'dfa', start: automaton.start }
      : { type: 'nfa', starts: automaton.starts }),
    ...(kind && { kind }),
    alphabet: plainAlphabet(automaton.alphabet),
    ...(labelNames && { labelNames }),
    ...(stateNames && { stateNames }),
  };
}

/** Refuses JSON whose values would not fit the heap. Each value follows a comma, a colon or a bracket. */
export function checkJsonSize(text: string): void {
  checkHeap(2 * text.length + 40 * countMatches(text, /[,:[{]/g), 'the JSON');
}

export function checkVersion({ format, version }: Fields, latest = JSON_VERSION): void {
  if (format !== 'nerode') throw malformed(`"format" must be "nerode", not ${show(format)}`);
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1)
    throw malformed(`"version" must be ${latest}, not ${show(version)}`);
  if (version > latest)
    throw unsupported(
      `the file has version ${version}, and this release reads up to ${latest}; upgrade nerode`,
    );
}

/** The automaton of a header and its arrays. The constructors check every field. */
export function automatonOf(fields: Fields): Automaton {
  const { type, alphabet: stored } = fields;
  if (type !== 'dfa' && type !== 'nfa') throw malformed(`"type" must be "dfa" or "nfa", not ${show(type)}`);
  if (type === 'dfa' && fields.start === undefined) throw malformed('"start" is missing');
  return construct(() => {
    const init = { ...fields, alphabet: alphabetFromPlain(stored) };
    return type === 'dfa'
      ? Dfa.fromArcs(init as unknown as DfaArcsInit)
      : Nfa.fromArcs(init as unknown as NfaArcsInit);
  });
}
