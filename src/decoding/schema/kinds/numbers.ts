// Numbers: a closed range of doubles, what they must be multiples of, and what not. An integer is a multiple of 1.
import { Dfa } from '../../../automata/dfa.js';
import { intersect } from '../../../operations/boolean.js';
import { minimize } from '../../../operations/minimize.js';
import { compileRegex } from '../../../regex/compile.js';
import { Builder } from '../write/builder.js';
import { SchemaBudget } from '../budget.js';
import { writeNumerals } from '../write/numerals.js';
import type { SchemaNode } from '../node.js';
import { type Shape, Unenforced, type Writer } from '../shape.js';

const LARGEST = Number.MAX_VALUE;
/** The largest double that fits a signed integer of 64 bits. */
const LARGEST_INT64 = 2 ** 63 - 1024;
/** So many decimal digits survive being read into a double. */
const EXACT_DIGITS = 15;
/** An automaton needs a state for each remainder. */
const LARGEST_DIVISOR = 10_000;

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

let fractions: Dfa | undefined;

/** The texts that are read as no integer. A fraction counts only if it shows within the digits that a double keeps. */
function fractionTexts(): Dfa {
  const plain = Array.from({ length: EXACT_DIGITS - 1 }, (_, index) => {
    const [whole, places] = [index + 1, EXACT_DIGITS - index - 1];
    return String.raw`\d{${whole}}\.(?!0{${places}}|9{${places}})0*[1-9]\d*`;
  });
  return (fractions ??= compileRegex(String.raw`-?(?:[\d.]+e-\d+|${plain.join('|')})`));
}

/** The plain integers whose remainders pass a test. */
const withRemainders = (modulus: number, accepts: (remainder: number) => boolean): Dfa =>
  Dfa.fromTable({
    alphabet: Array.from('0123456789-'),
    labels: Array.from({ length: modulus }, (_, remainder) => Number(accepts(remainder))),
    transitions: Array.from({ length: modulus }).flatMap((_, remainder) => [
      ...Array.from({ length: 10 }, (_, digit) => (10 * remainder + digit) % modulus),
      remainder,
    ]),
  });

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
  readonly divisors: readonly number[] = [];
  readonly nonDivisors: readonly number[] = [];
  /** Validators differ on larger magnitudes, so those are written neither for the shape nor for its complement. */
  readonly largest: number = LARGEST;

  constructor(fields: Partial<NumberShape> = {}) {
    Object.assign(this, fields);
  }

  meet(other: NumberShape): NumberShape | null {
    const [low, high] = [Math.max(this.low, other.low), Math.min(this.high, other.high)];
    if (low > high) return null;
    const divisors = [...new Set([...this.divisors, ...other.divisors])];
    const nonDivisors = [...new Set([...this.nonDivisors, ...other.nonDivisors])];
    const multiples = low === high ? [low] : divisors;
    if (nonDivisors.some((divisor) => multiples.some((multiple) => multiple % divisor === 0))) return null;
    if (low === high && divisors.some((divisor) => low % divisor !== 0)) return null;
    return new NumberShape({
      low,
      high,
      divisors,
      nonDivisors,
      largest: Math.min(this.largest, other.largest),
    });
  }

  complement(): NumberShape[] {
    const { low, high, largest } = this;
    return [
      ...(low > -LARGEST ? [{ high: neighbour(low, -1) }] : []),
      ...(high < LARGEST ? [{ low: neighbour(high, 1) }] : []),
      ...this.divisors.map((divisor) => ({ nonDivisors: [divisor], largest })),
      ...this.nonDivisors.map((divisor) => ({ divisors: [divisor], largest })),
    ].map((fields) => new NumberShape(fields));
  }

  write({ builder, logic: { budget } }: Writer, from: number, to: number): void {
    const { divisors, nonDivisors } = this;
    const [low, high] = [Math.max(this.low, -this.largest), Math.min(this.high, this.largest)];
    if (low > high) return;
    if (low === high) {
      if (this.meet(new NumberShape({ low, high })) !== null) builder.text(from, JSON.stringify(low), to);
      return;
    }
    const writeRange = (areWhole: boolean, filter?: Dfa): void => {
      const range = rangeTexts(low, high, areWhole, budget);
      builder.copy(from, filter ? minimize(intersect(range, filter), { complete: false }) : range, to);
    };
    if (divisors.length === 0) writeRange(false, nonDivisors.length > 0 ? fractionTexts() : undefined);
    if (divisors.length + nonDivisors.length === 0 || nonDivisors.includes(1)) return;
    const modulus = [...divisors, ...nonDivisors].reduce((a, b) =>
      a > LARGEST_DIVISOR ? a : leastCommonMultiple(a, b),
    );
    if (modulus > LARGEST_DIVISOR)
      throw budget.node.error(
        'UNSUPPORTED',
        `multipleOf cannot be enforced for a divisor above ${LARGEST_DIVISOR}`,
      );
    const accepts = (remainder: number): boolean =>
      divisors.every((divisor) => remainder % divisor === 0) &&
      nonDivisors.every((divisor) => remainder % divisor !== 0);
    writeRange(true, modulus > 1 ? withRemainders(modulus, accepts) : undefined);
  }
}

/** A bound in either spelling: draft 4 has a flag beside `minimum`, and later drafts a number in its place. */
function readBound(
  inclusive: SchemaNode | undefined,
  exclusive: SchemaNode | undefined,
  inward: 1 | -1,
): number {
  const bounds = [-inward * LARGEST];
  if (inclusive)
    bounds.push(exclusive?.value === true ? neighbour(inclusive.number(), inward) : inclusive.number());
  if (exclusive && typeof exclusive.value !== 'boolean') bounds.push(neighbour(exclusive.number(), inward));
  return inward > 0 ? Math.max(...bounds) : Math.min(...bounds);
}

/** What the keywords of a schema ask of a number, if anything. */
export function readNumber(schema: SchemaNode, isInteger: boolean): Shape | undefined {
  let low = readBound(schema.at('minimum'), schema.at('exclusiveMinimum'), 1);
  let high = readBound(schema.at('maximum'), schema.at('exclusiveMaximum'), -1);
  const [format, multipleOf] = [schema.at('format')?.value, schema.at('multipleOf')];
  if (format === 'int32') [low, high] = [Math.max(low, -(2 ** 31)), Math.min(high, 2 ** 31 - 1)];
  const divisors = isInteger || format === 'int32' || format === 'int64' ? [1] : [];
  if (multipleOf === undefined) {
    const largest = format === 'int64' ? LARGEST_INT64 : LARGEST;
    return low > -LARGEST || high < LARGEST || divisors.length > 0
      ? new NumberShape({ low, high, divisors, largest })
      : undefined;
  }
  const divisor = multipleOf.number();
  if (divisor <= 0) throw multipleOf.malformed('a number above 0');
  if (Number.isInteger(divisor))
    return new NumberShape({ low, high, divisors: [divisor], largest: Number.MAX_SAFE_INTEGER });
  const error = multipleOf.error(
    'UNSUPPORTED',
    'only a whole multipleOf can be enforced, as validators round a fraction differently',
  );
  return new Unenforced(error, new NumberShape({ low, high, divisors }));
}
