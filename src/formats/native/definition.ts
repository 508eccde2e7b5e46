// JSON that people write: the argument of `Nfa.from`, or that of a DFA or an NFA of Python's automata-lib.
import { type Automaton, narrowed } from '../../automata/automaton.js';
import type { NfaDefinition } from '../../automata/build/definition.js';
import { Nfa } from '../../automata/nfa.js';
import { isPlainObject } from '../../support/checks.js';
import { show } from '../../support/errors.js';
import type { ParseOptions } from '../options.js';
import { isLooseEpsilon } from '../shared/reading/epsilon.js';
import { construct, malformed, warn } from '../shared/diagnostics.js';
import { countMatches } from '../shared/lines.js';
import type { Fields } from './header.js';

/** JSON.parse keeps the last of two equal keys, which would lose an arc. `text` is valid, and begins on `line`. */
export function checkKeysDiffer(text: string, line: number): void {
  const open: Set<string>[] = [];
  for (const { 0: token, 1: key, 2: colon, index } of text.matchAll(
    /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]/g,
  )) {
    if (token === '{') open.push(new Set());
    else if (token === '}') open.pop();
    else if (colon !== undefined) {
      const [keys, name] = [
        open[open.length - 1],
        key.includes('\\') ? String(JSON.parse(key)) : key.slice(1, -1),
      ];
      if (keys.size < keys.add(name).size) continue;
      throw malformed(
        `the key ${show(name)} occurs twice in one object; give several targets as a list`,
        line + countMatches(text.slice(0, index), /\n/g),
      );
    }
  }
}

const rowsOf = ({ transitions }: Fields): Fields[] =>
  isPlainObject(transitions) ? (Object.values(transitions as Fields).filter(isPlainObject) as Fields[]) : [];

function fromAutomataLib({ states, input_symbols, initial_state, final_states, ...rest }: Fields): Fields {
  delete rest.allow_partial;
  const listed = Array.isArray(states) ? states.map(String) : null;
  const transitions = {
    ...Object.fromEntries((listed ?? []).map((name) => [name, {}])),
    ...(rest.transitions as Fields),
  };
  return { ...rest, transitions, alphabet: input_symbols, start: initial_state, accepting: final_states };
}

/** Moves the arcs on `ε` and the like to the empty key, unless the alphabet lists them. */
function respellEpsilon(fields: Fields, options: ParseOptions): void {
  const listed = new Set<unknown>(Array.isArray(fields.alphabet) ? fields.alphabet : []);
  const found = new Set<string>();
  for (const row of rowsOf(fields)) {
    for (const key of Object.keys(row).filter((name) => isLooseEpsilon(name) && !listed.has(name))) {
      row[''] = [row[''] ?? [], row[key]].flat();
      delete row[key];
      found.add(key);
    }
  }
  for (const key of found)
    warn(options, `${show(key)} is read as epsilon; if it is a symbol, list it in "alphabet"`);
}

export function readDefinition(given: Fields, options: ParseOptions): Automaton {
  const fields = 'initial_state' in given ? fromAutomataLib(given) : given;
  respellEpsilon(fields, options);
  const nfa = construct(() => Nfa.from(fields as unknown as NfaDefinition));
  const rowCount = rowsOf(fields).length;
  const isTarget = new Uint8Array(nfa.stateCount);
  for (const target of nfa.storage.targets) isTarget[target] = 1;
  const stray = nfa.starts.find(
    (start) => rowCount > 0 && start >= rowCount && !isTarget[start] && nfa.labels[start] === 0,
  );
  if (stray !== undefined && options.start === undefined)
    throw malformed(
      `the start ${show(nfa.nameOf(stray))} occurs nowhere else; if that is no misspelling, give it empty transitions`,
    );
  return narrowed(nfa);
}
