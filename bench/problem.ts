// An automaton in a file, for a contender in a process of its own. It is all 32-bit integers: the counts of
// states, symbols, arcs and starts; then labels, sources, symbols, targets and starts.
import { readFileSync, writeFileSync } from 'node:fs';
import { type Automaton, Dfa } from 'nerode';

export interface Problem {
  readonly alphabet: number;
  readonly labels: Int32Array;
  readonly sources: Int32Array;
  readonly symbols: Int32Array;
  readonly targets: Int32Array;
  readonly starts: Int32Array;
}

export function problemOf(automaton: Automaton): Problem {
  const starts = Int32Array.from(automaton instanceof Dfa ? [automaton.start] : automaton.starts);
  return { ...automaton.toArcs(), alphabet: automaton.alphabet.size, starts };
}

export const hasLabels = ({ labels }: Problem): boolean => labels.some((label) => label > 1);

/** For the peers, which know only of accepting: each label becomes a symbol that leads to one new, last state. */
export function withLabelsAsSymbols(problem: Problem): Problem {
  if (!hasLabels(problem)) return problem;
  const { labels, alphabet, starts } = problem;
  const accepting = Array.from(labels.keys()).filter((state) => labels[state] > 0);
  const extended = (old: Int32Array, item: (state: number) => number): Int32Array => {
    const all = new Int32Array(old.length + accepting.length);
    all.set(old);
    all.set(accepting.map(item), old.length);
    return all;
  };
  return {
    alphabet: alphabet + labels.reduce((most, label) => Math.max(most, label)),
    labels: new Int32Array(labels.length + 1).fill(1, labels.length),
    sources: extended(problem.sources, (state) => state),
    symbols: extended(problem.symbols, (state) => alphabet + labels[state] - 1),
    targets: extended(problem.targets, () => labels.length),
    starts,
  };
}

export function writeProblem(
  path: string,
  { alphabet, labels, sources, symbols, targets, starts }: Problem,
): void {
  const parts = [
    Int32Array.of(labels.length, alphabet, sources.length, starts.length),
    labels,
    sources,
    symbols,
    targets,
    starts,
  ];
  parts.forEach((part, index) => writeFileSync(path, part, { flag: index === 0 ? 'w' : 'a' }));
}

export function readProblem(path: string): Problem {
  const bytes = readFileSync(path);
  const ints = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
  const [stateCount, alphabet, arcCount, startCount] = ints;
  let at = 4;
  const take = (length: number): Int32Array => ints.subarray(at, (at += length));
  return {
    alphabet,
    labels: take(stateCount),
    sources: take(arcCount),
    symbols: take(arcCount),
    targets: take(arcCount),
    starts: take(startCount),
  };
}
