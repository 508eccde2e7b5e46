// Minimization and equivalence of DFAs.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { determinize, type Dfa } from 'nerode';
import { parse } from 'nerode/formats';
import { VARIANTS } from '#measure';
import { contest, isMeasured, NATIVE_PEERS } from '../contest.js';
import { type Row, rowsOf, type Settings } from '../report.js';
import { randomSource, shuffled, STANDARD_WORKLOADS, WORKLOADS } from '../inputs/workloads.js';

export const CONTENDERS = [...VARIANTS, 'reference', 'refa', ...NATIVE_PEERS];

export function* automataOf({
  workload,
  size = [1e6],
  file = [],
  seed,
  shuffle,
}: Settings): Generator<[string, Dfa], void> {
  for (const path of file)
    yield [basename(path), determinize(parse(readFileSync(path), { name: path, onWarning: console.error }))];
  for (const name of workload ?? (file.length > 0 ? [] : Object.keys(STANDARD_WORKLOADS))) {
    for (const count of size.toSorted((a, b) => a - b)) {
      const random = randomSource(seed);
      const dfa = WORKLOADS[name](count, random);
      if (dfa === null) console.error(`${name} is left out; it needs Debian's wamerican-insane`);
      else yield [name, shuffle ? shuffled(dfa, random) : dfa];
    }
  }
}

/** A contender that was too slow at one size is not tried at the next. */
export async function* minimizeSuite(settings: Settings): AsyncIterable<Row[]> {
  const {
    algorithm = CONTENDERS,
    size = [500, 3e4],
    limit = settings.size || settings.file ? 30 : 1,
  } = settings;
  const tooSlow = new Set<string>();
  for (const [name, dfa] of automataOf({ ...settings, size })) {
    const outcomes = await contest(
      'minimize',
      [dfa],
      algorithm.filter((contender) => !tooSlow.has(`${name} ${contender}`)),
      limit,
    );
    for (const contender of algorithm) {
      if (tooSlow.has(`${name} ${contender}`)) outcomes.set(contender, { excuse: `over ${limit} s` });
      const outcome = outcomes.get(contender);
      if (!isMeasured(outcome) && outcome?.excuse.startsWith('over')) tooSlow.add(`${name} ${contender}`);
    }
    yield rowsOf(name, dfa.stateCount, outcomes);
  }
}

export function scalingSuite(settings: Settings): AsyncIterable<Row[]> {
  const {
    workload = ['random-2', 'fibonacci'],
    size = [1e3, 1e4, 1e5, 1e6, 1e7],
    algorithm = ['auto', 'hopcroft', ...NATIVE_PEERS],
    limit = 600,
  } = settings;
  return minimizeSuite({ ...settings, workload, size, algorithm, limit });
}

/** Each automaton against a copy with its states numbered at random. */
export async function* equivalentSuite(settings: Settings): AsyncIterable<Row[]> {
  for (const [name, dfa] of automataOf(settings)) {
    const pair = [dfa, shuffled(dfa, randomSource(settings.seed))];
    yield rowsOf(
      name,
      dfa.stateCount,
      await contest('equivalent', pair, ['nerode', 'OpenFst'], settings.limit ?? 60),
    );
  }
}
