// Reads a pattern, with all of JavaScript's syntax.
import { writeOutReferences } from './backreferences.js';
import { propertyStrings } from './emoji.js';
import { adviceOnSyntax } from './other-syntax.js';
import { parseWith, type Pattern } from './syntax.js';
import type { Reading } from './translate.js';

export type { Pattern };

/** `flags` replaces those of a RegExp, as it does in the RegExp constructor. */
export const parsePattern = (
  pattern: RegExp | string,
  flags: string | undefined,
  reading: Reading,
): Pattern =>
  parseWith({ stringsOf: propertyStrings, writeOutReferences, adviceOnSyntax }, pattern, flags, reading);
