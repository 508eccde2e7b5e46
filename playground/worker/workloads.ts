// The DFAs of the race, each of about a million states.
import { Dfa } from 'nerode';

const SIZE = 1_000_000;
const random = (bound: number): number => Math.floor(Math.random() * bound);

function table(
  size: number,
  next: (state: number, symbol: number) => number,
  accepts: (state: number) => boolean,
): Dfa {
  const transitions = new Int32Array(2 * size).map((_, cell) => next(cell >> 1, cell & 1));
  return Dfa.fromTable({
    alphabet: 2,
    transitions,
    labels: new Uint8Array(size).map((_, state) => Number(accepts(state))),
  });
}

export const WORKLOADS: Readonly<Record<string, () => Dfa>> = {
  'Random arcs: little merges': () =>
    table(
      SIZE,
      () => random(SIZE),
      () => random(2) === 0,
    ),
  'Remainders of a binary number: most merges': () =>
    table(
      SIZE,
      (state, bit) => (2 * state + bit) % SIZE,
      (state) => state === 0,
    ),
  'One long cycle: the worst case for Moore': () =>
    table(
      SIZE,
      (state, symbol) => (state + symbol) % SIZE,
      (state) => state === 0,
    ),
  'A tree: no cycles': () =>
    table(
      2 ** 20 - 1,
      (state, bit) => (state < 2 ** 19 - 1 ? 2 * state + 1 + bit : -1),
      () => random(8) === 0,
    ),
};
