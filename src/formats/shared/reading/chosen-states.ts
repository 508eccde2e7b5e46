// The options `start` and `accepting`, which take the place of what a file marks.
import type { Labels } from '../../../automata/labels.js';
import { show } from '../../../support/errors.js';
import type { ParseOptions } from '../../options.js';
import { malformed, warn } from '../diagnostics.js';

/** From a name to its state, or -1. */
export type StateFinder = (name: string) => number;

/** Finds the first state of each name. The names are asked for, and indexed, only if one is looked up. */
export function finderOf(names: () => readonly string[]): StateFinder {
  let states: Map<string, number> | undefined;
  return (name) => {
    states ??= names().reduceRight((map, own, state) => map.set(own, state), new Map<string, number>());
    return states.get(name) ?? -1;
  };
}

/** The names that an option gives; undefined if it gives none, or is meant for another file. */
export function chosenNames(
  option: 'start' | 'accepting',
  isMarked: () => boolean,
  options: ParseOptions,
): string[] | undefined {
  const given = options[option];
  if (given === undefined) return undefined;
  if (!options.isShared || !isMarked()) return (typeof given === 'object' ? given : [given]).map(String);
  const what = option === 'start' ? 'start' : 'accepting states';
  warn(options, `the file marks its own ${what}, so \`${option}\` is left to the other input`);
  return undefined;
}

export const noSuchState = (name: string, option: 'start' | 'accepting', line?: number): Error =>
  malformed(`there is no state ${show(name)} to ${option === 'start' ? 'start from' : 'accept in'}`, line);

function statesOf(names: readonly string[], option: 'start' | 'accepting', find: StateFinder): number[] {
  return names.map((name) => {
    const state = find(name);
    if (state < 0) throw noSuchState(name, option);
    return state;
  });
}

/** The starts that the options name, or else those that the file `marked`; in order. */
export function chooseStarts(marked: readonly number[], options: ParseOptions, find: StateFinder): number[] {
  const names = chosenNames('start', () => marked.length > 0, options);
  return [...new Set(names ? statesOf(names, 'start', find) : marked)].sort((a, b) => a - b);
}

/** Label 1 for the states that the options name; or else the very labels that the file `marked`. */
export function chooseAccepting(marked: Labels, options: ParseOptions, find: StateFinder): Labels {
  const names = chosenNames('accepting', () => marked.some((label) => label > 0), options);
  if (names === undefined) return marked;
  const labels = new Uint8Array(marked.length);
  for (const state of statesOf(names, 'accepting', find)) labels[state] = 1;
  return labels;
}
