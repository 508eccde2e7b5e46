import type { FullTables } from './types.js';

/** The part of a lexer's tables that says what its rules do. */
export type Outline = Pick<FullTables, 'types' | 'errorType' | 'rules' | 'lineEnds'> & {
  readonly modes: readonly { readonly name: string }[];
};

/** An outline, laid out for speed. */
export class Actions {
  readonly outline: Outline;
  /** By rule, the name of its type; and last, that of an error token. */
  readonly names: readonly string[];
  /** Likewise: its type, or the complement of that if it is skipped; and whether it changes the mode. */
  readonly types: Int32Array;
  readonly switches: Uint8Array;

  constructor(outline: Outline) {
    const { types, rules, errorType } = outline;
    this.outline = outline;
    this.names = [...rules.map(({ type }) => types[type]), types[errorType]];
    this.types = Int32Array.from([
      ...rules.map(({ type, skip }) => (skip ? ~type : type)),
      Math.max(errorType, 0),
    ]);
    this.switches = Uint8Array.from([
      ...rules.map(({ pop, push, next }) => Number(pop || push >= 0 || next >= 0)),
      0,
    ]);
  }
}
