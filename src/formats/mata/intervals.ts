// The guards of `@NFA-intervals`.
import type { AlphabetSymbol } from '../../alphabet/alphabet.js';
import { CodePointSet } from '../../alphabet/code-point-set.js';
import { show } from '../../support/errors.js';
import { readClass } from '../shared/typed/arc-labels.js';
import { AutomatonBuilder, type Guards } from '../shared/reading/builder.js';
import { unsupported } from '../shared/diagnostics.js';

const END = String.raw`(?:\\u\{\w+\}|\\?.)`;
/** One interval, with any brackets and the bar around it. `[10-55]` is none, for it counts in numbers. */
const INTERVAL = new RegExp(String.raw`[\s(]*(\[\^?${END}(?:-${END})?\])[\s)]*(?:\||$)`, 'guy');

/** The characters of a guard such as `[a-z] | [\u{1c}-\max]`. A guard without brackets is a name. */
export function readIntervals(guard: string, line: number): AlphabetSymbol {
  if (guard !== '\\true' && !/\[.|\s/.test(guard)) return guard;
  const text = guard
    .replace('\\true', '[\\min-\\max]')
    .replaceAll('\\min', '\\u{0}')
    .replaceAll('\\max', '\\u{10ffff}');
  const matches = [...text.matchAll(INTERVAL)];
  const sets = matches.flatMap(([, interval]) => readClass(interval) ?? []);
  if (sets.length < matches.length || matches.map(([match]) => match).join('') !== text)
    throw unsupported(`${show(guard)} is not a list of intervals of characters, such as [a-z] | [0-9]`, line);
  return CodePointSet.fromRanges(sets.flatMap((set) => set.ranges));
}

export function intervalGuards(guards: readonly AlphabetSymbol[]): Guards {
  const builder = new AutomatonBuilder();
  const numbers = guards.map((guard) => builder.guard(guard));
  const { alphabet, members } = builder.symbolGuards();
  return { alphabet, members: numbers.map((number) => members[number]) };
}
