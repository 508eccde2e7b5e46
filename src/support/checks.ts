// Checks on what callers pass in. Types promise nothing to a JavaScript caller.
import { invalidArgument, invalidAutomaton, show } from './errors.js';

/** Whether `value` is a whole number in `0..bound-1`. */
export const isIndex = (value: unknown, bound: number): value is number =>
  Number.isInteger(value) && (value as number) >= 0 && (value as number) < bound;

export const isPlainObject = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Map);

export function checkObject(value: unknown, what: string): void {
  if (isPlainObject(value)) return;
  throw invalidArgument(
    `${what} must be a plain object, not ${value instanceof Map ? 'a Map' : show(value)}`,
  );
}

/** Refuses a misspelt option, which would otherwise be ignored in silence. */
export function checkOptions(options: object, known: readonly string[]): void {
  checkObject(options, 'the options');
  for (const key of Object.keys(options)) {
    if (!known.includes(key)) throw invalidArgument(`unknown option ${show(key)}; use ${known.join(', ')}`);
  }
}

export function checkChoice(value: unknown, choices: readonly unknown[], what: string): void {
  if (choices.includes(value)) return;
  throw invalidArgument(`${what} must be one of ${choices.map(show).join(', ')}, not ${show(value)}`);
}

export function checkFunction(value: unknown, what: string): void {
  if (typeof value !== 'function') throw invalidArgument(`${what} must be a function, not ${show(value)}`);
}

/** Checks a limit such as `maxStates`: a positive whole number, or Infinity. */
export function checkPositive(value: unknown, what: string): void {
  if (value === Infinity || (Number.isInteger(value) && (value as number) > 0)) return;
  throw invalidArgument(`${what} must be a positive whole number, not ${show(value)}`);
}

/** The length of what should be an array of numbers. */
export function lengthOf(values: ArrayLike<number>, what: string): number {
  if (typeof values === 'object' && values !== null && isIndex(values.length, Infinity)) return values.length;
  throw invalidAutomaton(`${what} must be an array of integers, not ${show(values)}`);
}

/** `values` as an Int32Array: the very same one, if it is one already. */
export function asInts(values: ArrayLike<number>, what: string): Int32Array {
  if (values instanceof Int32Array) return values;
  const ints = new Int32Array(lengthOf(values, what));
  for (let index = 0; index < ints.length; index++) {
    const value = values[index];
    if (typeof value !== 'number' || (value | 0) !== value) {
      throw invalidAutomaton(`${what}[${index}] is ${show(value)}, which is not a 32-bit integer`);
    }
    ints[index] = value;
  }
  return ints;
}

/** `values` as an Int32Array that the caller has no hold on. */
export function copyInts(values: ArrayLike<number>, what: string): Int32Array {
  return values instanceof Int32Array ? new Int32Array(values) : asInts(values, what);
}

/** The index of the first value outside `least..bound-1`, or -1. `least` is 0 or -1. */
export function firstOutside(values: Int32Array, least: number, bound: number): number {
  // Millions of values pass through here, so look for any fault without branching, and only then for where.
  const most = (bound - 1) | 0;
  const { length } = values;
  let signs = 0;
  let index = 0;
  for (; index + 4 <= length; index += 4) {
    const a = values[index];
    const b = values[index + 1];
    const c = values[index + 2];
    const d = values[index + 3];
    signs |=
      (a - least) |
      (b - least) |
      (c - least) |
      (d - least) |
      (most - a) |
      (most - b) |
      (most - c) |
      (most - d);
  }
  if (signs < 0) index = 0;
  for (; index < length; index++) if (values[index] < least || values[index] > most) return index;
  return -1;
}
