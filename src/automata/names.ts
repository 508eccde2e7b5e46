// Names for states that an operation makes.
import { checkItems, LONGEST_STRING, MOST_KEYS } from '../support/heap.js';

export const DEAD_NAME = '∅';
/** What a short string takes of the heap, with its place in an array. */
export const BYTES_PER_NAME = 48;

/** Beyond this, a number says how many primes there would be. Thousands of equal names would take quadratic space. */
const MOST_PRIMES = 8;

const primed = (name: string, count: number): string =>
  name + (count <= MOST_PRIMES ? "'".repeat(count) : `'${count}`);

/** `wanted`, with primes added until it is not among the `taken` names. */
export function unusedName(wanted: string, taken: readonly string[]): string {
  return new NamePool(taken.filter((name) => name.startsWith(wanted))).claim(wanted);
}

/** Gives out distinct names, in time linear in their number even if all want the same. */
export class NamePool {
  private readonly taken = new Set<string>();
  /** By a name that was wanted again, how many primes it has had. */
  private readonly primeCounts = new Map<string, number>();

  constructor(taken: readonly string[] = []) {
    for (const name of taken) this.add(name);
  }

  has(name: string): boolean {
    return this.taken.has(name);
  }

  claim(wanted: string): string {
    let count = this.primeCounts.get(wanted) ?? 0;
    while (this.taken.has(primed(wanted, count))) count++;
    if (count > 0) this.primeCounts.set(wanted, count);
    return this.add(primed(wanted, count));
  }

  private add(name: string): string {
    checkItems(this.taken.size + 1, 3 * BYTES_PER_NAME, 'the names of the states', MOST_KEYS);
    this.taken.add(name);
    return name;
  }
}

/** Names for `count` states, after the old states that `stateMap` sends to each: `B`, `{A,C}`, or `∅` for none. */
export function mergedNames(names: readonly string[], stateMap: Int32Array, count: number): string[] {
  // The members of each state, in order, as a linked list.
  const [firsts, nexts] = [new Int32Array(count).fill(-1), new Int32Array(names.length)];
  let mergedLength = 0;
  for (let state = names.length - 1; state >= 0; state--) {
    if (stateMap[state] < 0) continue;
    nexts[state] = firsts[stateMap[state]];
    firsts[stateMap[state]] = state;
    if (nexts[state] >= 0) mergedLength += names[state].length + 1;
  }
  checkItems(mergedLength, 4, 'the names of the merged states', LONGEST_STRING / 2);
  checkItems(count, 8, 'the names of the states');
  const isAlone = (state: number): boolean => firsts[state] >= 0 && nexts[firsts[state]] < 0;
  const result = Array.from(firsts, (first, state) => (isAlone(state) ? names[first] : ''));
  const pool = new NamePool(result.filter((name) => name.startsWith('{') || name.startsWith(DEAD_NAME)));
  for (let state = 0; state < count; state++) {
    if (isAlone(state)) continue;
    const members: string[] = [];
    for (let member = firsts[state]; member >= 0; member = nexts[member]) members.push(names[member]);
    result[state] = pool.claim(members.length === 0 ? DEAD_NAME : `{${members.join(',')}}`);
  }
  return result;
}

/** A name of more characters than this is shortened where it would be repeated, and to about this many. */
const [LONGEST_NAME, KEPT_LENGTH] = [120, 40];

/** `name`, or its beginning and `suffix` if it is very long. */
export const shortenedName = (name: string, suffix: string): string =>
  name.length > LONGEST_NAME
    ? `${name.slice(0, KEPT_LENGTH).replace(/[\ud800-\udbff]$/, '')}…${suffix}`
    : name;
