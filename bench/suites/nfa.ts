// Determinization with minimization, inclusion, and reduction by bisimulation.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type Automaton, isSubset, NerodeError, Nfa } from 'nerode';
import { parse } from 'nerode/formats';
import { contest, NATIVE_PEERS } from '../contest.js';
import { type Row, rowsOf, type Settings } from '../report.js';
import { timeOnce } from '#measure';
import { randomSource } from '../workloads.js';

const open = (path: string): Automaton => parse(readFileSync(path), { name: path });

function kthFromEnd(k: number): Nfa {
  const chain = Array.from({ length: k }, (_, index) => [index + 1, { a: index + 2, b: index + 2 }] as const);
  return Nfa.from({
    start: 0,
    accepting: [k + 1],
    transitions: { 0: { a: [0, 1], b: 0 }, ...Object.fromEntries(chain) },
  });
}

/** The files with the most arcs among those that hold one automaton. */
function largestIn(folder: string, count: number): [string, Automaton][] {
  const automata = readdirSync(folder).flatMap((name): [string, Automaton][] => {
    try {
      return [[name, open(join(folder, name))]];
    } catch (error) {
      if (error instanceof NerodeError && error.code === 'UNSUPPORTED') return [];
      throw error;
    }
  });
  return automata.sort((a, b) => b[1].arcCount - a[1].arcCount).slice(0, count);
}

function inclusionRows(corpus: string): Row[] {
  const lines = readFileSync(join(corpus, 'inclusion.tsv'), 'utf8').trimEnd().split('\n').slice(1);
  return lines.map((line) => {
    const [left, right, included] = line.split('\t');
    const read = timeOnce(() => [left, right].map((path) => open(join(corpus, path))));
    const { ms, result } = timeOnce(() => isSubset(read.result[0], read.result[1]));
    if (String(result) !== included) throw new Error(`wrong answer on ${left}`);
    return { workload: basename(left, '-lhs.mata'), readMs: read.ms, firstMs: ms };
  });
}

function reductions(size: number, seed: number): [string, Nfa][] {
  const random = randomSource(seed);
  const nfa = (
    arcsEach: number,
    arc: (source: number, index: number) => [symbol: number, target: number],
    label: (state: number) => number,
  ): Nfa => {
    const [sources, symbols, targets] = [0, 1, 2].map(() => new Int32Array(arcsEach * size));
    for (let i = 0; i < sources.length; i++)
      [symbols[i], targets[i]] = arc((sources[i] = Math.floor(i / arcsEach)), i % arcsEach);
    return Nfa.fromArcs({
      alphabet: 2,
      sources,
      symbols,
      targets,
      labels: new Int32Array(size).map((_, state) => label(state)),
      starts: [0],
    });
  };
  const width = Math.ceil(size / 1000);
  const core = Array.from({ length: 5 * width }, () => [random(2), random(width)]);
  const copied = (source: number, index: number): [number, number] => {
    const [symbol, target] = core[5 * (source % width) + index];
    return [symbol, target + width * random(Math.floor(size / width))];
  };
  return [
    [
      'reduce random',
      nfa(
        5,
        () => [random(2), random(size)],
        () => random(2),
      ),
    ],
    ['reduce inflated', nfa(5, copied, (state) => (state % width) % 2)],
    [
      'reduce chain',
      nfa(
        1,
        (source) => [0, Math.min(source + 1, size - 1)],
        (state) => Number(state === size - 1),
      ),
    ],
  ];
}

export async function* nfaSuite({
  file,
  corpus,
  size: [size] = [1e6],
  seed,
  limit = 60,
}: Settings): AsyncIterable<Row[]> {
  const builtIn: [string, Automaton][] = [
    ['[ab]*a[ab]{19}', kthFromEnd(19)],
    ...(corpus ? largestIn(join(corpus, 'mata-explicit'), 3) : []),
  ];
  for (const [name, nfa] of file?.map((path): [string, Automaton] => [basename(path), open(path)]) ??
    builtIn) {
    yield rowsOf(name, nfa.stateCount, await contest('determinize', [nfa], ['auto', ...NATIVE_PEERS], limit));
  }
  if (file !== undefined) return;
  if (corpus) yield inclusionRows(corpus);
  for (const [name, nfa] of reductions(size, seed))
    yield rowsOf(name, nfa.stateCount, await contest('reduce', [nfa], ['nerode'], limit));
}
