// Values on which there is no constraint, by the grammar of RFC 8259. An automaton has no stack, so it needs a state for each
// way of nesting arrays and objects: each level doubles its size.
import { type Builder, setOf } from './builder.js';
import { UNESCAPED } from './quoting.js';
import type { Writer } from '../shape.js';

const [DIGITS, LEADING_DIGITS, HEX_DIGITS] = ['0123456789', '123456789', '0123456789abcdefABCDEF'].map(setOf);
const [ESCAPE_LETTERS, EXPONENT_MARKS, SIGNS] = ['"\\/bfnrt', 'eE', '+-'].map(setOf);

export function writeFreeString(builder: Builder, from: number, to: number): void {
  const inside = builder.text(from, '"');
  builder.oneOf(inside, UNESCAPED, inside);
  builder.text(inside, '"', to);
  const backslash = builder.text(inside, '\\');
  builder.oneOf(backslash, ESCAPE_LETTERS, inside);
  let state = builder.text(backslash, 'u');
  for (let digit = 1; digit < 4; digit++) state = builder.oneOf(state, HEX_DIGITS);
  builder.oneOf(state, HEX_DIGITS, inside);
}

function writeFreeNumber(builder: Builder, from: number, to: number): void {
  const withMoreDigits = (state: number): number => builder.oneOf(state, DIGITS, state);
  const signed = builder.skip(from, builder.text(from, '-'));
  const whole = builder.text(signed, '0');
  builder.skip(withMoreDigits(builder.oneOf(signed, LEADING_DIGITS)), whole);
  const significand = builder.skip(whole);
  builder.skip(withMoreDigits(builder.oneOf(builder.text(whole, '.'), DIGITS)), significand);
  builder.skip(significand, to);
  const mark = builder.oneOf(significand, EXPONENT_MARKS);
  builder.skip(withMoreDigits(builder.oneOf(builder.skip(mark, builder.oneOf(mark, SIGNS)), DIGITS)), to);
}

/** Writes the values that nest arrays and objects up to `depth` levels. */
export function writeFreeValue(writer: Writer, from: number, depth: number, to: number): void {
  const { builder } = writer;
  for (const literal of ['null', 'true', 'false']) builder.text(from, literal, to);
  writeFreeNumber(builder, from, to);
  writeFreeString(builder, from, to);
  if (depth === 0) return;
  for (const [open, close] of ['[]', '{}']) {
    const opened = writer.gap(builder.text(from, open));
    builder.text(opened, close, to);
    const [member, valueEnd] = [builder.skip(opened), builder.newState()];
    let value = member;
    if (open === '{') {
      const nameEnd = builder.newState();
      writeFreeString(builder, member, nameEnd);
      value = writer.separator(writer.gap(nameEnd), ':', builder.newState());
    }
    writer.logic.budget.within(undefined, () => writeFreeValue(writer, value, depth - 1, valueEnd));
    const after = writer.gap(valueEnd);
    builder.text(after, close, to);
    writer.separator(after, ',', member);
  }
}
