import { isBytes, isRegExp } from './realms.js';

/** The stable kinds of failure. */
export type ErrorCode = 'INVALID_AUTOMATON' | 'INVALID_ARGUMENT' | 'PARSE' | 'UNSUPPORTED' | 'LIMIT';

/** Where in a text an error lies. Lines and columns count from 1, offsets from 0. */
export interface ErrorPlace {
  readonly line?: number;
  readonly column?: number;
  readonly offset?: number;
}

/** nerode/moo is bundled with a copy of the class, and this is how the copies know each other's errors. */
const BRAND = Symbol.for('nerode.error');

/** Every error that nerode raises. Branch on `code`; the message is for people. */
export class NerodeError extends Error implements ErrorPlace {
  override readonly name: string = 'NerodeError';
  readonly code: ErrorCode;
  declare readonly line?: number;
  declare readonly column?: number;
  declare readonly offset?: number;

  constructor(code: ErrorCode, message: string, place?: ErrorPlace) {
    super(message);
    this.code = code;
    Object.assign(this, place);
  }

  static {
    const isInstance = Function.prototype[Symbol.hasInstance];
    Object.defineProperty(this.prototype, BRAND, { value: true });
    Object.defineProperty(this, Symbol.hasInstance, {
      value(this: unknown, value: unknown): boolean {
        return this === NerodeError ? BRAND in Object(value) : isInstance.call(this, value);
      },
    });
  }
}

export const invalidAutomaton = (message: string): NerodeError =>
  new NerodeError('INVALID_AUTOMATON', message);
export const invalidArgument = (message: string): NerodeError => new NerodeError('INVALID_ARGUMENT', message);
export const overLimit = (message: string): NerodeError => new NerodeError('LIMIT', message);

export const problemAt = (code: ErrorCode, message: string, offset: number): NerodeError =>
  new NerodeError(code, `at position ${offset} of the pattern: ${message}`, { offset });

/** Runs `work`, and puts `title` before the message of any error. */
export function about<Result>(title: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof NerodeError)) throw error;
    const { code, message, offset } = error;
    throw new NerodeError(code, `${title}: ${message}`, offset === undefined ? undefined : { offset });
  }
}

/** A short rendering of any value, for a message. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'an array';
  if (isRegExp(value)) return 'a RegExp';
  if (isBytes(value)) return 'bytes';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** A count with thousands separators. Unlike `toLocaleString`, it loads no locale data. */
export const showCount = (count: number | bigint): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

export const counted = (count: number, noun: string): string =>
  `${showCount(count)} ${noun}${count === 1 ? '' : 's'}`;

export const isOverLimit = (error: unknown): error is NerodeError =>
  error instanceof NerodeError && error.code === 'LIMIT';
