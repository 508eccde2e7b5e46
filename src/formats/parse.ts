import type { Automaton } from '../automata/automaton.js';
import { readArcs } from './arcs/read.js';
import { readDot } from './dot/read.js';
import { readJflap } from './jflap/read.js';
import { open } from './open.js';
import type { Format, ParseOptions } from './options.js';
import { OWN_READERS, type Reader } from './readers.js';
import { obeyOptions } from './shared/obey.js';
import { readTable } from './table/read.js';

export const READERS: Readonly<Record<Format, Reader>> = {
  ...OWN_READERS,
  dot: readDot,
  jflap: readJflap,
  table: readTable,
  arcs: readArcs,
};

/**
 * Reads an automaton from text, from bytes, or from an iterable of chunks of bytes, which may be of any total
 * size and must not be overwritten. The result is a Dfa if it is deterministic, unless the file says otherwise.
 */
export function parse(
  input: string | Uint8Array | Iterable<Uint8Array>,
  options: ParseOptions = {},
): Automaton {
  const { format, chunks } = open(input, options);
  return obeyOptions(READERS[format](chunks, options), format, options);
}
