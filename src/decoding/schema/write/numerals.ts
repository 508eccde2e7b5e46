// The texts of the numbers in a range, as JavaScript prints them: plain from 1e-6 up to 1e21, and with an exponent beyond.
//
// Two numbers of one exponent compare as their digits do, so a state needs to know only whether the digits so far still equal
// those of either bound. Rounding to a double keeps order, so a text that lies in the range is also read into it.
import type { Builder } from './builder.js';

/** The first digit is worth `10 ** exponent`, and the last is not 0. */
interface Decimal {
  readonly digits: string;
  readonly exponent: number;
}

/** Bounds on a run of digits, which are compared from the left. Null is no bound. */
interface DigitRange {
  readonly low: string;
  readonly high: string | null;
}

const [LEAST_PLAIN, MOST_PLAIN] = [-6, 20];
const ZERO = 0x30;

function decimalOf(magnitude: number): Decimal {
  const [significand, exponent] = magnitude.toExponential().split('e');
  return { digits: significand.replace('.', ''), exponent: Number(exponent) };
}

/** Writes `whole` digits, and perhaps a point and up to `places` more. With no whole digit, the point has been written. */
function writeDigits(
  builder: Builder,
  from: number,
  { low, high }: DigitRange,
  whole: number,
  places: number,
  to: number,
): void {
  /** Past this many digits, one is like the next. */
  const mostCounted = places < Infinity ? Infinity : Math.max(whole + 1, low.length, high?.length ?? 0);
  const states = new Map<number, number>();
  const stateOf = (count: number, isAtLow: boolean, isAtHigh: boolean): number => {
    const key = 4 * count + 2 * Number(isAtLow) + Number(isAtHigh);
    let state = states.get(key);
    if (state !== undefined) return state;
    states.set(key, (state = builder.newState()));
    if (count >= whole && !isAtLow) builder.skip(state, to);
    if (count === whole + places) return state;
    const source = count === whole && whole > 0 ? builder.text(state, '.') : state;
    const [least, most] = [isAtLow ? Number(low[count]) : 0, isAtHigh ? Number(high?.[count] ?? 0) : 9];
    for (let digit = least; digit <= most; digit++) {
      const staysLow = isAtLow && digit === least && count + 1 < low.length;
      builder.character(
        source,
        ZERO + digit,
        stateOf(Math.min(count + 1, mostCounted), staysLow, isAtHigh && digit === most),
      );
    }
    return state;
  };
  builder.skip(from, stateOf(0, true, high !== null));
}

/** Writes the numbers of `least..most`, which are positive. */
function writeMagnitudes(
  builder: Builder,
  from: number,
  least: number,
  most: number,
  areWhole: boolean,
  to: number,
): void {
  if (least > most) return;
  const [low, high] = [decimalOf(least), decimalOf(most)];
  const rangeAt = (exponent: number): DigitRange => ({
    low: exponent === low.exponent ? low.digits : '1',
    high: exponent === high.exponent ? high.digits : null,
  });
  for (
    let exponent = Math.max(low.exponent, LEAST_PLAIN);
    exponent <= Math.min(high.exponent, MOST_PLAIN);
    exponent++
  ) {
    const first = exponent < 0 ? builder.text(from, '0.'.padEnd(1 - exponent, '0')) : from;
    writeDigits(builder, first, rangeAt(exponent), Math.max(exponent + 1, 0), areWhole ? 0 : Infinity, to);
  }

  /** The exponents `first..last` have one sign, and the same bounds on their digits. */
  const writeScientific = (first: number, last: number): void => {
    if (first > last) return;
    const mark = builder.newState();
    writeDigits(builder, from, rangeAt(first), 1, areWhole ? MOST_PLAIN : Infinity, mark);
    if (first < 0) writeMagnitudes(builder, builder.text(mark, 'e-'), -last, -first, true, to);
    else writeMagnitudes(builder, builder.text(mark, 'e+'), first, last, true, to);
  };
  for (const exponent of new Set([low.exponent, high.exponent]))
    if (exponent < LEAST_PLAIN || exponent > MOST_PLAIN) writeScientific(exponent, exponent);
  writeScientific(low.exponent + 1, Math.min(high.exponent, LEAST_PLAIN) - 1);
  writeScientific(Math.max(low.exponent, MOST_PLAIN) + 1, high.exponent - 1);
}

/** Writes the numbers of `low..high`, or only the whole ones, for which the bounds must be whole too. */
export function writeNumerals(
  builder: Builder,
  from: number,
  low: number,
  high: number,
  areWhole: boolean,
  to: number,
): void {
  const smallest = areWhole ? 1 : Number.MIN_VALUE;
  writeMagnitudes(builder, from, Math.max(low, smallest), high, areWhole, to);
  writeMagnitudes(builder, builder.text(from, '-'), Math.max(-high, smallest), -low, areWhole, to);
  if (low > 0 || high < 0) return;
  builder.text(from, '0', to);
  if (areWhole) return;
  const zeros = builder.text(from, '0.0');
  builder.skip(builder.text(zeros, '0', zeros), to);
}
