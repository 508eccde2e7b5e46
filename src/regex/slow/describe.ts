// A slow text in words, for the command and the ESLint rule.
import type { Attack } from './growth.js';

/** `text` with its control characters as escapes, so that it stays on one line and cannot drive a terminal. */
export const visible = (text: string): string =>
  text.replace(
    /[\p{Cc}\p{Zl}\p{Zp}]/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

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
