export const FORMATS = [
  'json',
  'binary',
  'att',
  'words',
  'table',
  'dot',
  'jflap',
  'mata',
  'timbuk',
  'openfst',
  'arcs',
  'aut',
  'ba',
  'walnut',
] as const;

/** The file formats. */
export type Format = (typeof FORMATS)[number];

export const isBinaryFormat = (format: Format | undefined): boolean =>
  format === 'binary' || format === 'openfst';

/** The options of `parse`. Each of those after `onWarning` settles a doubt that an error or a warning names. */
export interface ParseOptions {
  /** The default is to tell the format from `name` and the content. */
  readonly format?: Format | undefined;
  /** The file's name. */
  readonly name?: string | undefined;
  /** Receives each warning: the file was read, but perhaps not as its author meant. */
  readonly onWarning?: ((message: string) => void) | undefined;
  /** For bytes that are neither UTF-8 nor UTF-16: a label that TextDecoder knows, such as `'windows-1252'`. */
  readonly encoding?: string | undefined;
  /** The start states by name, in place of any that the file marks. */
  readonly start?: string | readonly string[] | undefined;
  /** The accepting states by name, in place of any that the file marks. */
  readonly accepting?: string | readonly string[] | undefined;
  /** `att`, `table`, `arcs`, `dot`, `aut`: the one label that is epsilon, or `'none'`. */
  readonly epsilon?: string | undefined;
  /** `words`: the column that holds the word, counting from 1. In hunspell's `.dic`, column 1 is the stem. */
  readonly column?: number | undefined;
  /** Which automaton to read from a file that holds several, counting from 1. */
  readonly section?: number | undefined;
  /** `jflap`, `dot`, `table`: read the label `a,b` as a list of symbols. */
  readonly lists?: boolean | undefined;
  /** `jflap`, `dot`, `table`: read the labels `[a-zA-Z]` and `a-z` as character classes. */
  readonly classes?: boolean | undefined;
  /** `dot`, `walnut`: what the file models, if its labels or outputs mislead. */
  readonly kind?: 'acceptor' | 'moore' | 'mealy' | undefined;
  /** `att`: the text of a symbol table, which gives numeric labels their names. */
  readonly symbols?: string | Uint8Array | undefined;
  /** `att`: what the label `0` is. The default is epsilon if all labels are numbers, as in OpenFst. */
  readonly zero?: 'epsilon' | 'symbol' | undefined;
  /** `att`: what the fourth field of an arc with four is. */
  readonly fourthColumn?: 'weight' | 'output' | undefined;
  /** `att`: read one side of a transducer. */
  readonly project?: 'input' | 'output' | undefined;
  /** `att`: read a weighted automaton without its weights. */
  readonly ignoreWeights?: boolean | undefined;
  /** @internal The options were given for several files, so one that does not suit this file is meant for another. */
  readonly isShared?: boolean | undefined;
}

/** The options of `serialize`. */
export interface SerializeOptions {
  /** Receives each warning: the text is right, but another tool may need help to read it. */
  readonly onWarning?: ((message: string) => void) | undefined;
  /** `table`, `arcs`: how cells are separated. The default is `'text'` for a table, and `'csv'` for arcs. */
  readonly style?: 'text' | 'csv' | 'tsv' | 'markdown' | undefined;
  /** `binary`: 1 is larger, but earlier releases read it. The default is 2. */
  readonly version?: 1 | 2 | undefined;
  /** `att`: how a space in a symbol is written. foma needs `'plain'`, the default; OpenFst and hfst need `'escaped'`. */
  readonly spaces?: 'plain' | 'escaped' | undefined;
}

/** A file, in pieces. */
export type Chunks = Iterable<Uint8Array>;
