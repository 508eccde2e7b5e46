// What the reference matcher's count of steps says of a family of texts.
import { Backtracker } from '../../src/reference/backtrack.js';
import { quickOrFull } from './random.js';

/** A function from a text to the steps of finding its first match or all its matches, or to Infinity past `maxSteps`. */
export function stepCounter(source, { flags = '', matches = 'first' }, maxSteps) {
  const matcher = new Backtracker(source, flags);
  const widthAt = (text, at) => (/[uv]/.test(flags) && text.codePointAt(at) > 0xffff ? 2 : 1);
  return (text) => {
    let total = 0;
    for (let from = 0; from <= text.length;) {
      const { match, steps } = matcher.search(text, { from, maxSteps: maxSteps - total });
      if (match === undefined) return Infinity;
      total += steps;
      if (match === null || matches === 'first') break;
      const [start, end] = match.indices[0];
      from = end > start ? end : end + widthAt(text, end);
    }
    return total;
  };
}

/**
 * The finite difference of that `order`, of `stepsAt` on `first`, `first + stride` and so on. For a polynomial of that
 * degree it is positive, and for one of a lower degree 0. It is Infinity if the steps are too many to count.
 */
export function difference(stepsAt, order, first, stride) {
  let values = [];
  while (values.length <= order) {
    values.push(stepsAt(first + values.length * stride));
    if (values.at(-1) === Infinity) return Infinity;
  }
  while (values.length > 1) values = values.slice(1).map((value, index) => value - values[index]);
  return values[0];
}

/** Whether the texts of `found` have the growth and the degree that it claims, as far as their steps can be counted. */
export function bearsOut(source, options, { degree, textOf }) {
  if (degree === Infinity) return stepCounter(source, options, 2 ** 16)(textOf(16)) === Infinity;
  const [stepsOn, counts] = [stepCounter(source, options, quickOrFull(1e5, 1e6)), []];
  const stepsAt = (n) => (counts[n] ??= stepsOn(textOf(n)));
  // The steps are a polynomial in n only along a multiple of their period, which is nearly always one of these.
  return [6, 4].some((stride) => {
    const [own, next] = [degree, degree + 1].map((order) => difference(stepsAt, order, 6, stride));
    return own > 0 && (next === 0 || next === Infinity);
  });
}
