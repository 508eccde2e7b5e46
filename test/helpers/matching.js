import { isDeepStrictEqual } from 'node:util';
import { LinearRegExp } from 'nerode/match';
import { expect } from 'vitest';

export const CACHES = [
  ['the usual cache', {}],
  ['a cache of a few states', { maxCacheBytes: 3000 }],
];

/** Options that force the automata. */
export const AUTOMATA = CACHES.map(([name, options]) => [name, { ...options, backtracking: false }]);

export const plain = (match) => match && { ...match, indices: match.indices && { ...match.indices } };
export const allMatches = (regex, text) => Array.from(text.matchAll(regex), plain);

/** Fails unless `use` gives the same for both kinds of regex, and leaves the same `lastIndex`. */
export function expectSame([host, ours], text, use) {
  const [wanted, found] = [host, ours].map((regex) => [use(regex, text), regex.lastIndex]);
  if (!isDeepStrictEqual(found, wanted))
    expect(found, `${host} on ${JSON.stringify(text).slice(0, 300)}: ${use}`).toEqual(wanted);
}

/** V8's shortcuts in `replace` and `split` depart from the specification on astral text. It takes none for a subclass. */
class HostRegExp extends RegExp {}

export const bothKinds = (source, flags, options = { backtracking: false }) => [
  // For a subclass, Node 20 takes half a character for one under the flag v, and may never end.
  new (flags.includes('v') ? RegExp : HostRegExp)(source, flags),
  new LinearRegExp(source, flags, options),
];
