// Reduction modulo strong and branching bisimulation.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type Automaton, Nfa } from 'nerode';
import { parse } from 'nerode/formats';
import { contest } from '../contest.js';
import { type Row, rowsOf, type Settings } from '../report.js';
import { randomSource } from '../inputs/workloads.js';

const HIDDEN = -1;

type Arc = readonly [symbol: number, target: number];

const open = (path: string): Automaton => parse(readFileSync(path), { name: path });

function nfaOf(
  size: number,
  alphabet: number,
  arcsOf: (state: number) => Arc[],
  label: (state: number) => number = () => 1,
): Nfa {
  const [sources, symbols, targets]: number[][] = [[], [], []];
  for (let state = 0; state < size; state++) {
    for (const [symbol, target] of arcsOf(state)) {
      sources.push(state);
      symbols.push(symbol);
      targets.push(target);
    }
  }
  const labels = new Uint8Array(size).map((_, state) => label(state));
  return Nfa.fromArcs({ alphabet, sources, symbols, targets, labels, starts: [0] });
}

/** Two transition systems that start in state 0, running side by side. They share no action but the hidden one. */
function interleaved(left: Automaton, right: Automaton): Nfa {
  const [leftArcs, rightArcs] = [left, right].map((system) => {
    const { sources, symbols, targets } = system.toArcs();
    const arcs = Array.from({ length: system.stateCount }, (): Arc[] => []);
    sources.forEach((source, arc) => arcs[source].push([symbols[arc], targets[arc]]));
    return arcs;
  });
  const [width, shift] = [right.stateCount, left.alphabet.size];
  return nfaOf(left.stateCount * width, shift + right.alphabet.size, (state) => {
    const [p, q] = [Math.floor(state / width), state % width];
    return [
      ...leftArcs[p].map(([symbol, next]): Arc => [symbol, next * width + q]),
      ...rightArcs[q].map(([symbol, next]): Arc => [
        symbol === HIDDEN ? HIDDEN : shift + symbol,
        p * width + next,
      ]),
    ];
  });
}

function* workloads({ corpus, size: [size] = [1e6], seed }: Settings): Iterable<[string, Automaton]> {
  const random = randomSource(seed);
  if (corpus) {
    const [left, right] = ['vasy_8_24', 'abp'].map((name) => open(join(corpus, `lts/${name}.aut`)));
    yield ['vasy_8_24 beside abp', interleaved(left, right)];
  }
  const fiveArcs = (bound: number): Arc[] => Array.from({ length: 5 }, () => [random(2), random(bound)]);
  yield [
    'random',
    nfaOf(
      size,
      2,
      () => fiveArcs(size),
      () => random(2),
    ),
  ];

  const width = Math.ceil(size / 1000);
  const core = Array.from({ length: width }, () => fiveArcs(width));
  const anyCopy = ([symbol, target]: Arc): Arc => [symbol, target + width * random(Math.floor(size / width))];
  yield [
    'inflated',
    nfaOf(
      size,
      2,
      (state) => core[state % width].map(anyCopy),
      (state) => (state % width) % 2,
    ),
  ];

  // Signatures would take a round for every link of these.
  const chain = (symbolsOf: (state: number) => number[]): Nfa =>
    nfaOf(size, 1, (state) =>
      state + 1 < size ? symbolsOf(state).map((symbol) => [symbol, state + 1]) : [],
    );
  yield ['chain', chain(() => [0])];
  yield ['chain, every other step hidden', chain((state) => [state % 2 === 0 ? HIDDEN : 0])];
  yield ['chain, each step hidden or seen', chain(() => [HIDDEN, 0])];
}

export async function* reduceSuite(settings: Settings): AsyncIterable<Row[]> {
  const { file, limit = 60 } = settings;
  const files = file?.map((path): [string, Automaton] => [basename(path), open(path)]);
  for (const [name, system] of files ?? workloads(settings)) {
    const hides = system.toArcs().symbols.includes(HIDDEN);
    for (const bisimulation of hides ? ['strong', 'branching'] : ['strong'])
      yield rowsOf(name, system.stateCount, await contest('reduce', [system], [bisimulation], limit));
  }
}
