// Numbers: a closed range of doubles, what they must be multiples of, and what not. An integer is a multiple of 1.
import type { Dfa } from '../../../automata/dfa.js';
import { intersect } from '../../../operations/boolean.js';
import { minimize } from '../../../operations/minimize.js';
import type { NerodeError } from '../../../support/errors.js';
import { Builder } from '../write/builder.js';
import { BYTES_PER_ITEM, SchemaBudget } from '../budget.js';
import { offGrid, onGrid } from '../write/multiples.js';
import { writeNumerals } from '../write/numerals.js';
import type { SchemaNode } from '../node.js';
import { type Logic, type Shape, Unknown, type Writer } from '../shape.js';

const LARGEST = Number.MAX_VALUE;
/** Any larger double stands for several integers, and the text of a schema may have had any of them. */
const LARGEST_EXACT = Number.MAX_SAFE_INTEGER;
/** An automaton needs a state for each remainder, and a path for each step of the grid between two integers. */
const [LARGEST_DIVISOR, LARGEST_SCALE] = [10_000, 1024];

interface Divisor {
  readonly value: number;
  /** Validators differ on larger magnitudes, so those are written neither as multiples nor as others. */
  readonly largest: number;
}

const INTEGER: Divisor = { value: 1, largest: LARGEST };
/** An integer of draft 4 has no exponent, and JavaScript prints one from 1e21 on. */
const PLAIN_INTEGER: Divisor = { value: 1, largest: neighbour(1e21, -1) };
const INT64: Divisor = { value: 1, largest: neighbour(2 ** 63, -1) };

/** The next double up or down. */
function neighbour(value: number, direction: 1 | -1): number {
  if (value === 0) return direction * Number.MIN_VALUE;
  const double = Float64Array.of(value);
  new BigInt64Array(double.buffer)[0] += BigInt(direction * Math.sign(value));
  return double[0];
}

function leastCommonMultiple(a: number, b: number): number {
  let [divisor, rest] = [a, b];
  while (rest > 0) [divisor, rest] = [rest, divisor % rest];
  return (a / divisor) * b;
}

/** The least power of two that makes a number whole, or one that is too large. */
function scaleOf(value: number): number {
  let scale = 1;
  while (!Number.isInteger(value * scale) && scale <= LARGEST_SCALE) scale *= 2;
  return scale;
}

const isSame = (a: Divisor, b: Divisor): boolean => a.value === b.value && a.largest === b.largest;
const mergedDivisors = (these: readonly Divisor[], those: readonly Divisor[]): Divisor[] => [
  ...these,
  ...those.filter((b) => !these.some((a) => isSame(a, b))),
];

/** The automata of the latest ranges. Most schemas have the same few, such as all integers or those from 0 on. */
const ranges = new Map<string, Dfa>();
const KEPT_RANGES = 64;

function rangeTexts(low: number, high: number, areWhole: boolean, budget: SchemaBudget): Dfa {
  if (areWhole) [low, high] = [Math.ceil(low), Math.floor(high)];
  const key = [low, high, areWhole].join();
  let dfa = ranges.get(key);
  if (dfa === undefined) {
    const builder = new Builder(new SchemaBudget(budget.node, {}));
    writeNumerals(builder, builder.start, low, high, areWhole, builder.end);
    dfa = minimize(builder.toNfa());
  }
  ranges.delete(key);
  ranges.set(key, dfa);
  if (ranges.size > KEPT_RANGES) ranges.delete(ranges.keys().next().value ?? key);
  return dfa;
}

export class NumberShape implements Shape {
  readonly low: number = -LARGEST;
  readonly high: number = LARGEST;
  readonly divisors: readonly Divisor[] = [];
  readonly nonDivisors: readonly Divisor[] = [];

  constructor(fields: Partial<NumberShape> = {}) {
    Object.assign(this, fields);
  }

  meet(other: NumberShape, { budget }: Logic): NumberShape | null {
    const [low, high] = [Math.max(this.low, other.low), Math.min(this.high, other.high)];
    if (low > high) return null;
    const divisors = mergedDivisors(this.divisors, other.divisors);
    const nonDivisors = mergedDivisors(this.nonDivisors, other.nonDivisors);
    budget.spend(BYTES_PER_ITEM * (divisors.length + nonDivisors.length) ** 2);
    const isAgreed = ({ largest }: Divisor): boolean => Math.max(-low, high) <= largest;
    const rulesOut = (a: Divisor, b: Divisor): boolean =>
      isSame(a, b) || (a.value % b.value === 0 && isAgreed(a) && isAgreed(b));
    if (divisors.some((a) => nonDivisors.some((b) => rulesOut(a, b)))) return null;
    const fails = (isMultiple: boolean) => (divisor: Divisor) =>
      isAgreed(divisor) && (low % divisor.value === 0) !== isMultiple;
    if (low === high && (divisors.some(fails(true)) || nonDivisors.some(fails(false)))) return null;
    return new NumberShape({ low, high, divisors, nonDivisors });
  }

  complement(): NumberShape[] {
    const { low, high } = this;
    return [
      ...(low > -LARGEST ? [{ high: neighbour(low, -1) }] : []),
      ...(high < LARGEST ? [{ low: neighbour(high, 1) }] : []),
      ...this.divisors.map((divisor) => ({ nonDivisors: [divisor] })),
      ...this.nonDivisors.map((divisor) => ({ divisors: [divisor] })),
    ].map((fields) => new NumberShape(fields));
  }

  write({ builder, logic }: Writer, from: number, to: number): void {
    const { divisors, nonDivisors } = this;
    const all = [...divisors, ...nonDivisors];
    const largest = Math.min(LARGEST, ...all.map((divisor) => divisor.largest));
    const [low, high] = [Math.max(this.low, -largest), Math.min(this.high, largest)];
    if (low > high) return;
    if (low === high) {
      if (this.meet(new NumberShape({ low, high }), logic) !== null)
        builder.text(from, JSON.stringify(low), to);
      return;
    }
    const writeRange = (areWhole: boolean, filter?: Dfa): void => {
      const range = rangeTexts(low, high, areWhole, logic.budget);
      const product = filter && logic.budget.construct((limits) => intersect(range, filter, limits));
      builder.copy(from, product ? minimize(product, { complete: false }) : range, to);
    };
    if (all.length === 0) return writeRange(false);
    const scale = Math.max(...all.map(({ value }) => scaleOf(value)));
    if (divisors.length === 0) writeRange(false, offGrid(scale));
    if (nonDivisors.some(({ value }) => value * scale === 1)) return;
    const areWhole = scale === 1 || divisors.some(({ value }) => Number.isInteger(value));
    writeRange(
      areWhole,
      all.every(({ value }) => value === 1) ? undefined : this.multiples(scale, logic.budget),
    );
  }

  /** The numerals on the grid of `1 / scale` that the divisors allow. */
  private multiples(scale: number, budget: SchemaBudget): Dfa {
    const { divisors, nonDivisors } = this;
    const modulus = [...divisors, ...nonDivisors].reduce(
      (multiple, { value }) =>
        multiple > LARGEST_DIVISOR ? multiple : leastCommonMultiple(multiple, value * scale),
      1,
    );
    if (modulus > LARGEST_DIVISOR)
      throw budget.node.error(
        'UNSUPPORTED',
        `multipleOf cannot be enforced for a divisor above ${LARGEST_DIVISOR / scale}`,
      );
    const accepts = (remainder: number): boolean => {
      const divides = ({ value }: Divisor): boolean => remainder % (value * scale) === 0;
      return divisors.every(divides) && !nonDivisors.some(divides);
    };
    return onGrid(scale, modulus, accepts, budget);
  }
}

/** One number of an `enum` or a `const`. A large one with all the digits of a double may well have been rounded. */
export function numberConstant(value: number): Shape {
  const shape = new NumberShape({ low: value, high: value });
  return Math.abs(value) > LARGEST_EXACT && Number(value.toPrecision(15)) !== value
    ? new Unknown(shape)
    : shape;
}

/**
 * The last number that certainly lies within a bound, and the last that may. Draft 4 has a flag beside `minimum`, and later
 * drafts a number in its place.
 */
function readBound(
  inclusive: SchemaNode | undefined,
  exclusive: SchemaNode | undefined,
  inward: 1 | -1,
): [certain: number, possible: number] {
  const tighter = inward > 0 ? Math.max : Math.min;
  let [certain, possible] = [-inward * LARGEST, -inward * LARGEST];
  const narrow = (bound: number, isExclusive: boolean): void => {
    const mayBeRounded = Math.abs(bound) > LARGEST_EXACT && Math.abs(bound) < LARGEST;
    certain = tighter(certain, isExclusive || mayBeRounded ? neighbour(bound, inward) : bound);
    possible = tighter(possible, isExclusive && !mayBeRounded ? neighbour(bound, inward) : bound);
  };
  if (inclusive) narrow(inclusive.number(), exclusive?.value === true);
  if (exclusive && typeof exclusive.value !== 'boolean') narrow(exclusive.number(), true);
  return [certain, possible];
}

/** What `type` says of a number: nothing, that it is an integer, or that it is one by draft 4. */
export type NumberType = 'number' | 'integer' | 'plain integer';

/** The shapes that the keywords of a schema allow a number, unless they allow any. */
export function readNumber(schema: SchemaNode, type: NumberType): Shape[] | undefined {
  const [low, lowest] = readBound(schema.at('minimum'), schema.at('exclusiveMinimum'), 1);
  const [high, highest] = readBound(schema.at('maximum'), schema.at('exclusiveMaximum'), -1);
  const [format, multipleOf] = [schema.at('format')?.value, schema.at('multipleOf')];
  const [least, most] = format === 'int32' ? [-(2 ** 31), 2 ** 31 - 1] : [-LARGEST, LARGEST];
  const divisors: Divisor[] = [];
  if (format === 'int64') divisors.push(INT64);
  else if (type === 'plain integer') divisors.push(PLAIN_INTEGER);
  else if (type === 'integer' || format === 'int32') divisors.push(INTEGER);
  let error: NerodeError | undefined;
  if (multipleOf !== undefined) {
    const value = multipleOf.number();
    if (value <= 0) throw multipleOf.malformed('a number above 0');
    const scale = scaleOf(value);
    if (scale <= LARGEST_SCALE) divisors.push({ value, largest: LARGEST_EXACT / scale });
    else
      error = multipleOf.error(
        'UNSUPPORTED',
        `only a multiple of 1/${LARGEST_SCALE}, such as 3 or 0.25, can be enforced, as validators round other fractions differently`,
      );
  }
  if (low === -LARGEST && high === LARGEST && divisors.length === 0 && error === undefined) return undefined;
  const between = (first: number, last: number): NumberShape =>
    new NumberShape({ low: Math.max(first, least), high: Math.min(last, most), divisors });
  return [
    error ? new Unknown(between(low, high), error) : between(low, high),
    ...(lowest < low ? [new Unknown(between(lowest, lowest))] : []),
    ...(highest > high ? [new Unknown(between(highest, highest))] : []),
  ];
}
