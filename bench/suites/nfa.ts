// From an NFA to its minimal DFA, and inclusion.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type Automaton, isSubset, NerodeError, Nfa } from 'nerode';
import { parse } from 'nerode/formats';
import {
  and,
  exists,
  guessing,
  halvesDiffer,
  less,
  not,
  sameLetter,
  sum,
} from '../../examples/automatic-sequences.js';
import { contest, FOMA_BACKWARDS, NATIVE_PEERS } from '../contest.js';
import { type Row, rowsOf, type Settings } from '../report.js';
import { timeOnce } from '#measure';

const open = (path: string): Automaton => parse(readFileSync(path), { name: path });

function kthFromEnd(k: number): Nfa {
  const chain = Array.from({ length: k }, (_, index) => [index + 1, { a: index + 2, b: index + 2 }] as const);
  return Nfa.from({
    start: 0,
    accepting: [k + 1],
    transitions: { 0: { a: [0, 1], b: 0 }, ...Object.fromEntries(chain) },
  });
}

/** The NFAs that a prover meets where it asks whether two factors of the Tribonacci word differ somewhere. */
function tribonacciNfas(): [string, Automaton][] {
  const isInFirst = and(not(less('u', 'i')), exists(['x'], and(sum('i', 'n', 'x'), less('u', 'x'))));
  const isAsFarIn = exists(['x'], and(sum('u', 'j', 'x'), sum('v', 'i', 'x')));
  return [
    ['squares', guessing(['t'], halvesDiffer()).automaton],
    ['equal-factors', guessing(['u', 'v'], and(isInFirst, isAsFarIn, not(sameLetter('u', 'v')))).automaton],
  ];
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

export async function* nfaSuite({ file, corpus, limit = 20 }: Settings): AsyncIterable<Row[]> {
  const builtIn: [string, Automaton][] = [
    ['[ab]*a[ab]{19}', kthFromEnd(19)],
    ...tribonacciNfas(),
    ...(corpus ? largestIn(join(corpus, 'mata-explicit'), 3) : []),
  ];
  for (const [name, nfa] of file?.map((path): [string, Automaton] => [basename(path), open(path)]) ??
    builtIn) {
    yield rowsOf(
      name,
      nfa.stateCount,
      await contest('determinize', [nfa], ['auto', ...NATIVE_PEERS, FOMA_BACKWARDS], limit),
    );
  }
  if (file !== undefined) return;
  if (corpus) yield inclusionRows(corpus);
}
