export { LinearRegExp } from './linear-regexp.js';
export type { MatchOptions } from './options.js';
export { RegExpSet, type SetPattern } from './regexp-set.js';
