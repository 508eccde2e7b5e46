// Carries the `past` of a saved state from its first form to the present one.
//
// The first form has the last character as a context, and each lookbehind as the row of a state in minimal tables. Rebuilding
// those tables tells which threads stood for each row. States that a minimal DFA merges behave alike, so any of them will do.
import type { LazyMachine } from '../lazy-machine.js';
import type { Past } from '../runtime/types.js';
import type { Meter } from '../whole/explore.js';
import { Symbols } from './symbols.js';
import { FirstTables } from './tables.js';

interface FirstPast {
  readonly context: number;
  /** By lookaround, the row of its state; that of a lookahead is 0. */
  readonly states: readonly number[];
}

/** It is undefined if no text leads to `past`. */
function upgrade({ context, states }: FirstPast, tables: FirstTables): Past | undefined {
  const { symbols, lookarounds, machine } = tables;
  if (states.length !== lookarounds.length) return undefined;
  // The present form knows more of the last character than its context. One on which every lookbehind comes to its row serves.
  for (const symbol of symbols.inContext(context)) {
    const found = lookarounds.map(({ arrivals }, index) =>
      arrivals === null ? (states[index] === 0 ? [] : undefined) : arrivals.get(states[index])?.get(symbol),
    );
    if (found.includes(undefined)) continue;
    const threads = Array.from(machine.lookarounds, (lookaround) => lookaround?.startStates.threads ?? []);
    lookarounds.forEach(({ assertionId }, index) => (threads[assertionId] = found[index] ?? []));
    return { previous: symbols.characters[symbol], threads };
  }
  return undefined;
}

/** The second form may lack the lookbehinds that need no past. */
function completed(past: Past, { needNoPast, lookarounds }: LazyMachine): Past {
  const lacking = Array.isArray(past.threads) ? needNoPast.filter((id) => !past.threads[id]?.length) : [];
  if (lacking.length === 0) return past;
  const threads = [...past.threads];
  for (const id of lacking) threads[id] = lookarounds[id]?.startStates.threads ?? [];
  return { ...past, threads };
}

/** Gives a past in the present form, or as it is if it fits none. `newMachine` must give a twin of `machine`, which it changes. */
export function pastUpgrader(
  machine: LazyMachine,
  newMachine: () => LazyMachine,
  newMeter: () => Meter,
): (past: Past) => Past {
  let symbols: Symbols | undefined;
  let tables: FirstTables | undefined;
  return (past) => {
    if (!('context' in past && 'states' in past && Array.isArray(past.states)))
      return completed(past, machine);
    const first = past as FirstPast;
    symbols ??= new Symbols(newMachine());
    if (machine.lookarounds.every((lookaround) => lookaround?.ahead !== false))
      return { previous: symbols.characters[symbols.inContext(first.context)[0]], threads: [] };
    return upgrade(first, (tables ??= new FirstTables(symbols, newMeter()))) ?? past;
  };
}
