import { asInts, lengthOf } from '../support/checks.js';
import { invalidAutomaton } from '../support/errors.js';
import { checkItems, MOST_KEYS } from '../support/heap.js';
import { checkLimit } from '../support/limits.js';

/**
 * The label of each state: a Uint8Array or an Int32Array. Bytes are used where all labels fit, since a quarter of the
 * memory is a quarter of the page faults. This type leaves out the methods that would cut a larger number down to a byte.
 */
export interface Labels extends ArrayLike<number>, Iterable<number> {
  subarray(first: number, past?: number): Labels;
  keys(): Iterable<number>;
  forEach(visit: (label: number, state: number) => unknown): void;
  findIndex(test: (label: number, state: number) => unknown): number;
  some(test: (label: number, state: number) => unknown): boolean;
  every(test: (label: number, state: number) => unknown): boolean;
}

/** Every bit that some label has. */
export function bitsOf(labels: Labels): number {
  let bits = 0;
  for (let state = 0; state < labels.length; state++) bits |= labels[state];
  return bits;
}

/** Checks and copies what a caller gave. */
export function copyLabels(given: ArrayLike<number>): Labels {
  checkLimit('states', lengthOf(given, 'labels'));
  const labels = given instanceof Uint8Array ? given : asInts(given, 'labels');
  const bits = bitsOf(labels);
  if (bits >= 0) return bits <= 0xff ? new Uint8Array(labels) : new Int32Array(labels);
  const state = labels.findIndex((label) => label < 0);
  throw invalidAutomaton(`state ${state} has label ${labels[state]}; a label is 0 or positive`);
}

/** `labels`, as bytes if all fit. */
export const compactLabels = (labels: Int32Array): Labels =>
  bitsOf(labels) <= 0xff ? new Uint8Array(labels) : labels;

/** Label 1 for the states whose labels lie in `least..most`, and 0 for the others. */
export function selectLabels(labels: Labels, least: number, most: number): Labels {
  const selected = new Uint8Array(labels.length);
  for (let state = 0; state < labels.length; state++)
    selected[state] = Number(labels[state] >= least) & Number(labels[state] <= most);
  return selected;
}

export function countAccepting(labels: Labels): number {
  let count = 0;
  for (let state = 0; state < labels.length; state++) count += -labels[state] >>> 31;
  return count;
}

/** The states with a positive label, in order. */
export function acceptingStates(labels: Labels): number[] {
  const length = countAccepting(labels);
  checkItems(length, 8, 'a list of the accepting states');
  // oxlint-disable-next-line unicorn/no-new-array -- a length: growing an array of millions copies it again and again
  const states = new Array<number>(length);
  for (let state = 0, count = 0; count < states.length; state++) {
    states[count] = state;
    count += -labels[state] >>> 31;
  }
  return states;
}

/** The labels that occur, in ascending order. */
export function distinctLabels(labels: Labels): number[] {
  const found = new Set<number>();
  for (let state = 0, last = -1; state < labels.length; last = labels[state++]) {
    if (labels[state] === last || found.has(labels[state])) continue;
    checkItems(found.size + 1, 300, 'the distinct labels', MOST_KEYS);
    found.add(labels[state]);
  }
  return [...found].sort((a, b) => a - b);
}

/** Each positive label with its states, lowest label first. */
export function statesByLabel(labels: Labels): [label: number, states: number[]][] {
  const groups = new Map(distinctLabels(labels).map((label): [number, number[]] => [label, []]));
  groups.delete(0);
  checkItems(countAccepting(labels), 24, 'a list of the accepting states');
  for (let state = 0; state < labels.length; state++)
    if (labels[state] > 0) groups.get(labels[state])?.push(state);
  return [...groups];
}
