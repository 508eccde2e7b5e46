// The flag --hide, which turns the symbols that it names into epsilon.
import { InvalidArgumentError } from 'commander';
import type { AlphabetSymbol } from '../alphabet/alphabet.js';
import { type CodePointRange, CodePointSet } from '../alphabet/code-point-set.js';
import type { Automaton } from '../automata/automaton.js';
import { mapSymbols, type SymbolImage } from '../operations/map-symbols.js';
import { show } from '../support/errors.js';
import { noteWarning } from './report.js';

/** A whole name, or a pattern to find in names. */
export type Hider = string | RegExp;

export function readHider(text: string): Hider {
  const [, source, flags] = /^\/(.+)\/([imsuv]*)$/s.exec(text) ?? [];
  try {
    return source === undefined ? text : new RegExp(source, flags);
  } catch (error) {
    throw new InvalidArgumentError(`${(error as Error).message}.`);
  }
}

const hides = (hider: Hider, name: string): boolean =>
  typeof hider === 'string' ? hider === name : hider.test(name);

function membersWhere(set: CodePointSet, test: (character: string) => boolean): CodePointSet {
  const members: CodePointRange[] = [];
  for (const [first, last] of set.ranges)
    for (let point = first; point <= last; point++)
      if (test(String.fromCodePoint(point))) members.push([point, point]);
  return CodePointSet.fromRanges(members);
}

/** What may have been meant by a name that no symbol has. */
function adviceFor(name: string, automata: readonly Automaton[]): string {
  const symbols = automata.flatMap(({ alphabet }) => Array.from(alphabet, String));
  // The labels of mCRL2 and CADP have their data after the action's name.
  const longer = symbols.find((symbol) => symbol.split(/[( !]/)[0] === name);
  if (longer !== undefined) return `; for ${show(longer)} and the like, use --hide '/^${name}\\b/'`;
  // mCRL2's --tau takes a list.
  return /^[^(]*,/.test(name) ? '; for several names, repeat the flag' : '';
}

/** The automata with the matching symbols as epsilon. A name or pattern that matches in none of them gets a warning. */
export function hide(automata: readonly Automaton[], hiders: readonly Hider[]): Automaton[] {
  const idle = new Set(hiders);
  const isHidden = (name: string): boolean => {
    const matching = hiders.filter((hider) => hides(hider, name));
    for (const hider of matching) idle.delete(hider);
    return matching.length > 0;
  };
  const imageOf = (symbol: AlphabetSymbol): SymbolImage => {
    if (typeof symbol === 'string') return isHidden(symbol) ? '' : symbol;
    const rest = symbol.difference(membersWhere(symbol, isHidden));
    return rest.size === symbol.size ? symbol : rest.size === 0 ? '' : ['', rest];
  };
  const results = automata.map((automaton) => mapSymbols(automaton, imageOf));
  for (const hider of idle) {
    const advice = typeof hider === 'string' ? adviceFor(hider, automata) : '';
    noteWarning(`--hide ${String(hider)} matches no symbol${advice}`);
  }
  return results;
}
