// The texts of numbers that are multiples of something, or are not. A divisor is whole, or exact in binary as 0.5 and 1.25 are,
// so all multiples lie on a grid of `1 / scale`, where the scale is a power of two. On the grid, arithmetic with doubles is exact.
// These automata only filter the numerals of a range, so they need not check that a text is well formed.
import { Dfa } from '../../../automata/dfa.js';
import { minimize } from '../../../operations/minimize.js';
import type { SchemaBudget } from '../budget.js';
import { Builder } from './builder.js';

/** So many decimal digits survive being read into a double. */
const EXACT_DIGITS = 15;
const ZERO = 0x30;

/** The plain numerals of the `n / scale` for which `accepts(n % modulus)`. It has a state for each remainder of the whole part. */
export function onGrid(
  scale: number,
  modulus: number,
  accepts: (remainder: number) => boolean,
  budget: SchemaBudget,
): Dfa {
  budget.spendOnWork(modulus * scale);
  const builder = new Builder(budget);
  const states = Array.from({ length: modulus }, () => builder.newState());
  const zeros = builder.newState();
  builder.skip(builder.text(zeros, '0', zeros), builder.end);
  builder.skip(builder.start, builder.text(builder.start, '-', states[0]));
  states.forEach((state, whole) => {
    for (let digit = 0; digit < 10; digit++)
      builder.character(state, ZERO + digit, states[(10 * whole + digit) % modulus]);
    for (let step = 0; step < scale; step++) {
      if (!accepts((whole * scale + step) % modulus)) continue;
      if (step === 0) builder.skip(state, builder.end);
      builder.text(state, step === 0 ? '.0' : String(step / scale).slice(1), zeros);
    }
  });
  return budget.construct((limits) => minimize(builder.toNfa(), limits));
}

/** How far a text has been read. `digits` counts those before the point. */
type Reading =
  | { readonly part: 'whole'; readonly digits: number }
  /** The next point of the grid lies `gap / scale` units of the last place above the text so far. */
  | { readonly part: 'fraction'; readonly digits: number; readonly places: number; readonly gap: number }
  /** No more digits can bring it near the grid. */
  | { readonly part: 'off' }
  | { readonly part: 'exponent'; readonly value: number };

/** From this exponent down, a quotient can be rounded to zero, which is whole. */
const VANISHING_EXPONENT = 320;
const offGrids = new Map<number, Dfa>();

function stepOffGrid(scale: number, at: Reading, character: string): Reading | null {
  const digit = Number(character);
  if (character === '-') return at;
  if (character === 'e') return { part: 'exponent', value: 0 };
  if (character === '.') return at.part === 'whole' ? { ...at, part: 'fraction', places: 0, gap: 0 } : null;
  switch (at.part) {
    case 'whole':
      return at.digits + 1 + Math.log2(scale) <= EXACT_DIGITS ? { ...at, digits: at.digits + 1 } : null;
    case 'fraction': {
      const places = at.places + 1;
      // It is too late to leave the grid, but an exponent may still follow.
      if (at.digits + places > EXACT_DIGITS) return { ...at, gap: 0 };
      const gap = (((10 * at.gap - digit * scale) % 10 ** places) + 10 ** places) % 10 ** places;
      return gap > scale ? { part: 'off' } : { ...at, places, gap };
    }
    case 'off':
      return at;
    case 'exponent':
      return 10 * at.value + digit < VANISHING_EXPONENT ? { ...at, value: 10 * at.value + digit } : null;
  }
}

/** The numerals that leave the grid within the digits that a double keeps, and those with a negative exponent. */
export function offGrid(scale: number): Dfa {
  const explore = (): Dfa =>
    Dfa.explore<Reading>({
      alphabet: Array.from('0123456789-.e'),
      start: { part: 'whole', digits: 0 },
      step: (at, _, character) => stepOffGrid(scale, at, character),
      label: (at) => (at.part === 'fraction' ? at.gap > 0 : at.part !== 'whole'),
    });
  const dfa = offGrids.get(scale) ?? minimize(explore(), { complete: false });
  offGrids.set(scale, dfa);
  return dfa;
}
