// A slow text in words, for the command and the ESLint rule.
import type { Attack } from './growth.js';

const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** `text` with escapes for what would break the line, drive a terminal, not show, or pass for a plain space. */
export const visible = (text: string): string =>
  text.replace(/(?! )[\p{C}\p{Z}]/gu, (character) => character.split('').map(escaped).join(''));

const quoted = (text: string): string => visible(JSON.stringify(text));

/** The text as a JavaScript expression, such as `"a".repeat(n) + "!"`. */
export function describeText({ prefix, pump, suffix, maxPumps }: Attack): string {
  const parts = [prefix && quoted(prefix), `${quoted(pump)}.repeat(n)`, suffix && quoted(suffix)];
  return parts.filter(Boolean).join(' + ') + (maxPumps < Infinity ? `, for n up to ${maxPumps}` : '');
}

/** Such as "exponential time", or "polynomial time of degree 3". */
export function describeGrowth({ degree, isHighest }: Attack): string {
  if (degree === Infinity) return 'exponential time';
  return `polynomial time of degree ${degree}${isHighest ? '' : ' or more'}`;
}
