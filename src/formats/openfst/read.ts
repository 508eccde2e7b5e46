// OpenFst's binary files, of the types vector and const, with weights of 32 bits. All numbers are little-endian.
import { Alphabet } from '../../alphabet/alphabet.js';
import type { Numbering, TableEntry } from '../../alphabet/numbering.js';
import { type Automaton, narrowed } from '../../automata/automaton.js';
import { ArcCollector } from '../../automata/build/arc-collector.js';
import { Nfa } from '../../automata/nfa.js';
import { EPSILON } from '../../automata/rows.js';
import { show, showCount } from '../../support/errors.js';
import { IntList } from '../../support/int-list.js';
import { namerOfNumbers, readSymbolTable } from '../att/symbol-table.js';
import type { Chunks, ParseOptions } from '../options.js';
import { checkNameCount, sortNames } from '../shared/reading/builder.js';
import { concatenate } from '../shared/chunks.js';
import { construct, malformed, unsupported } from '../shared/diagnostics.js';
import { decodeAs } from '../shared/encoding.js';
import { checkWeight } from '../shared/reading/weights.js';

export const [FST_MAGIC, TABLE_MAGIC] = [0x7eb2fdd6, 0x7eb2fb74];
export const [HAS_INPUT_TABLE, HAS_OUTPUT_TABLE] = [1, 2];
const IS_ALIGNED = 4;

export const isOpenFst = (head: Uint8Array): boolean =>
  head.length >= 4 && new Cursor(head).int() === FST_MAGIC;

class Cursor {
  at = 0;
  private readonly view: DataView;

  constructor(bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get atEnd(): boolean {
    return this.at === this.view.byteLength;
  }

  /** Returns where the skipped bytes begin. */
  skip(length: number): number {
    if (length < 0 || this.at + length > this.view.byteLength)
      throw malformed(`the file is cut short or damaged, at byte ${showCount(this.at)}`);
    return (this.at += length) - length;
  }

  readonly int = (): number => this.view.getInt32(this.skip(4), true);
  readonly long = (): number => (this.int() >>> 0) + this.int() * 2 ** 32;
  readonly float = (): number => this.view.getFloat32(this.skip(4), true);

  bytesFrom(first: number): Uint8Array {
    return new Uint8Array(this.view.buffer, this.view.byteOffset + first, this.at - first);
  }

  text(encoding?: string): string {
    return decodeAs(this.bytesFrom(this.skip(this.int())), encoding);
  }
}

interface StoredTable {
  readonly entries: readonly TableEntry[];
  readonly bytes: Uint8Array;
}

function readTable(cursor: Cursor, { encoding }: ParseOptions): StoredTable {
  const first = cursor.at;
  if (cursor.int() !== TABLE_MAGIC) throw malformed('the file is damaged: a symbol table is missing');
  // Its own name, and the next number that is free.
  cursor.skip(cursor.int());
  cursor.long();
  const entries: TableEntry[] = [];
  for (let count = cursor.long(); count > 0; count--) {
    const text = cursor.text(encoding);
    checkNameCount(entries.push([cursor.long(), text]));
  }
  return { entries, bytes: cursor.bytesFrom(first).slice() };
}

/** The arcs carry OpenFst's labels. */
function readStates(
  cursor: Cursor,
  isVector: boolean,
  isAligned: boolean,
  stateCount: number,
  options: ParseOptions,
): { arcs: ArcCollector; labels: Int32Array; isAcceptor: boolean } {
  let isAcceptor = true;
  const [arcs, labels, degrees] = [new ArcCollector(), new IntList(), new IntList()];
  const weigh = (weight: number): void =>
    weight === 0 ? undefined : checkWeight(String(weight), undefined, options);
  const readArcs = (source: number, count: number): void => {
    for (; count > 0; count--) {
      const [input, output] = [cursor.int(), cursor.int()];
      isAcceptor &&= input === output;
      if (!isAcceptor && options.project === undefined)
        throw unsupported(
          `this is a transducer, which maps label ${input} to ${output}; read one side with \`project: 'input'\` or \`project: 'output'\``,
        );
      weigh(cursor.float());
      arcs.add(source, options.project === 'output' ? output : input, cursor.int());
    }
  };
  const align = (): number => cursor.skip(isAligned && !isVector ? -cursor.at & 15 : 0);
  align();
  // A vector that was written to a pipe may not have counted its states.
  while (stateCount < 0 ? !cursor.atEnd : labels.length < stateCount) {
    const weight = cursor.float();
    if (weight !== Infinity) weigh(weight);
    labels.push(Number(weight !== Infinity));
    if (isVector) readArcs(labels.length - 1, cursor.long());
    else degrees.push([0, 1, 2, 3].map(cursor.int)[1]);
  }
  align();
  degrees.view().forEach((count, state) => readArcs(state, count));
  if (!cursor.atEnd) throw malformed('the file is damaged: bytes follow its last state');
  return { arcs, labels: labels.view(), isAcceptor };
}

/** The input and output tables of the acceptor that is read. One table names both sides of an acceptor. */
function tablesOfAcceptor(
  tables: readonly (StoredTable | null)[],
  used: readonly number[],
  isAcceptor: boolean,
  { project }: ParseOptions,
): readonly (StoredTable | null)[] {
  const [inputs, outputs] = tables;
  if (isAcceptor && (inputs === null || outputs === null)) return tables;
  if (project !== undefined) return project === 'input' ? [inputs, inputs] : [outputs, outputs];
  const [input, output] = tables.map((table) => new Map(table?.entries));
  const clash = used.find((label) => label !== 0 && input.get(label) !== output.get(label));
  if (clash === undefined) return tables;
  throw unsupported(
    `this is a transducer, whose symbol tables differ on label ${clash}; read one side with \`project: 'input'\``,
  );
}

function numberingOf(
  tables: readonly (StoredTable | null)[],
  arcType: string,
  options: ParseOptions,
): Numbering {
  const stored = tables.find((table) => table !== null);
  const entries = options.symbols === undefined ? (stored?.entries ?? null) : readSymbolTable(options);
  return {
    entries,
    epsilon: entries === null ? '0' : entries.find(([label]) => label === 0)?.[1],
    arcType,
    storedTables:
      stored && options.symbols === undefined ? tables.map((table) => table?.bytes ?? null) : undefined,
  };
}

export function readOpenFst(chunks: Chunks, options: ParseOptions): Automaton {
  const cursor = new Cursor(concatenate([...chunks]));
  if (cursor.int() !== FST_MAGIC) throw malformed("the file does not begin as OpenFst's binary format does");
  const [type, arcType, version, flags] = [cursor.text(), cursor.text(), cursor.int(), cursor.int()];
  if (!['vector', 'const'].includes(type) || !['standard', 'log'].includes(arcType))
    throw unsupported(
      `an FST of type ${show(type)} with arcs of type ${show(arcType)} is not read; turn it into text with fstprint`,
    );
  const [, start, stateCount] = [0, 1, 2, 3].map(cursor.long);
  const tables = [HAS_INPUT_TABLE, HAS_OUTPUT_TABLE].map((flag) =>
    flags & flag ? readTable(cursor, options) : null,
  );
  const { arcs, labels, isAcceptor } = readStates(
    cursor,
    type === 'vector',
    version === 1 || (flags & IS_ALIGNED) > 0,
    stateCount,
    options,
  );
  const { sources, symbols, targets } = arcs.view();
  const symbolOf = new Map<number, number>();
  for (const label of symbols) checkNameCount(symbolOf.set(label, EPSILON).size);
  const used = [...symbolOf.keys()];
  const numbering = numberingOf(tablesOfAcceptor(tables, used, isAcceptor, options), arcType, options);
  const nameOf = numbering.entries === null ? String : namerOfNumbers(numbering.entries);
  const names = used.map((label) => (label === 0 && options.zero !== 'symbol' ? '' : nameOf(String(label))));
  const alphabet = Alphabet.from(sortNames([...new Set(names)].filter((name) => name !== ''))).withNumbering(
    numbering,
  );
  names.forEach((name, index) => name !== '' && symbolOf.set(used[index], alphabet.indexOf(name)));
  const init = {
    alphabet,
    labels,
    sources,
    targets,
    symbols: symbols.map((label) => symbolOf.get(label) ?? EPSILON),
  };
  return construct(() => narrowed(Nfa.fromArcs({ ...init, starts: start < 0 ? [] : [start] })));
}
