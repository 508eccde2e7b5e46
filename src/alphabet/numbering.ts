/** An entry of one of OpenFst's symbol tables: a label's number, and its text. Number 0 is epsilon. */
export type TableEntry = readonly [label: number, text: string];

/**
 * How the file that an alphabet came from numbers its symbols. To OpenFst a symbol is its number, so a result can take
 * that file's place only if it keeps them. This is plain data, which the operations pass on unread.
 * Other formats send their conventions along with it, so a writer asks formats/shared/conventions.ts for it.
 */
export interface Numbering {
  /** The whole table, with the symbols that no arc carries. Null if each symbol is named by its number. */
  readonly entries: readonly TableEntry[] | null;
  /** How the file writes epsilon, if it does. */
  readonly epsilon?: string | undefined;
  readonly arcType?: string | undefined;
  /** The input and output tables inside a binary file, as they were: OpenFst compares tables by a checksum of their bytes. */
  readonly storedTables?: readonly (Uint8Array | null)[] | undefined;
}
