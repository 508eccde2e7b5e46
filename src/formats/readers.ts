import type { Automaton } from '../automata/automaton.js';
import { readAtt } from './att/read.js';
import { readAut } from './aut/read.js';
import { readBa } from './ba/read.js';
import { readMata } from './mata/read.js';
import { readBinary } from './native/binary.js';
import { readJson } from './native/json.js';
import { readOpenFst } from './openfst/read.js';
import type { Chunks, Format, ParseOptions } from './options.js';
import { readTimbuk } from './timbuk/read.js';
import { readWalnut } from './walnut/read.js';
import { readWords } from './words/read.js';

export type Reader = (chunks: Chunks, options: ParseOptions) => Automaton;

/** The readers that need no library. The command loads the others only for a file that needs them. */
export const OWN_READERS: Readonly<Record<Exclude<Format, 'dot' | 'jflap' | 'table' | 'arcs'>, Reader>> = {
  json: readJson,
  binary: readBinary,
  att: readAtt,
  words: readWords,
  mata: readMata,
  timbuk: readTimbuk,
  openfst: readOpenFst,
  aut: readAut,
  ba: readBa,
  walnut: readWalnut,
};
