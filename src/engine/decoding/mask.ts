// Drives the walk of a vocabulary against a DFA, and gives the kernel the DFA's rows as it asks for them.
// assembly/decoding/mask.ts documents the arrays.
import { type Budget, checkMemory } from '../runtime/budget.js';
import type { Job } from '../runtime/job.js';
import type { Ints } from '../runtime/pointer.js';
import { residentFor } from '../runtime/resident.js';

export interface TokenTrie {
  readonly nodes: Int32Array;
  readonly skips: Int32Array;
  readonly firstTokens: Int32Array;
  readonly ids: Int32Array;
  readonly size: number;
}

export interface DecoderTables {
  readonly steps: Int32Array;
  readonly outcomes: Int32Array;
  /** The number of symbols, which also stands for no symbol. */
  readonly noSymbol: number;
}

/** The arcs of one state, in order of their symbols. */
export interface Row {
  readonly symbols: readonly number[];
  readonly targets: readonly number[];
}

const FIRST_ROWS = 16;
/** A table that has grown past so many cells is emptied before the next mask. */
const KEPT_CELLS = 2 ** 21;

export class MaskFinder {
  private readonly trie: TokenTrie;
  private readonly decoder: DecoderTables;
  private readonly rowOf: (state: number) => Row;
  private readonly budget: Budget;
  private readonly width: number;
  /** By state, where its row begins in the table. A cell that is not linked to a row yet holds the complement of its target. */
  private readonly places = new Map<number, number>();
  private capacity = 0;

  constructor(trie: TokenTrie, decoder: DecoderTables, rowOf: (state: number) => Row, budget: Budget) {
    this.trie = trie;
    this.decoder = decoder;
    this.rowOf = rowOf;
    this.budget = budget;
    this.width = decoder.noSymbol + 1;
  }

  /** Writes into `mask` the tokens that can be read from a state of the DFA and one of the decoder. */
  find(state: number, decoderState: number, mask: Uint32Array): void {
    const { trie, decoder, width, places } = this;
    const resident = residentFor(trie, this);
    const { job } = resident;
    const { kernels } = job;
    const tokens = resident.keep(trie, () => {
      const [nodes, skips, firstTokens, ids] = [trie.nodes, trie.skips, trie.firstTokens, trie.ids].map(
        (array) => job.copyIn(array),
      );
      return kernels.newTokenTrie(nodes, skips, firstTokens, ids, trie.nodes.length, trie.size);
    });
    const [steps, outcomes] = [decoder.steps, decoder.outcomes].map((array) =>
      resident.keep(array, () => job.copyIn(array)),
    );
    let table = resident.keep(this, () => {
      places.clear();
      return job.copyIn(new Int32Array((this.capacity = FIRST_ROWS * width)));
    });
    if (places.size * width > KEPT_CELLS) places.clear();

    const placeOf = (target: number): number => {
      if (this.nextPlace + width > this.capacity)
        resident.pointers.set(this, (table = this.grown(job, table)));
      return places.get(target) ?? this.addRow(job.view(table, this.capacity), target);
    };
    kernels.beginMask(tokens, placeOf(state), decoderState);
    while (kernels.walkTokensOn(tokens, table, steps, outcomes) >= 0) {
      const cell = kernels.missingCell(tokens);
      if (cell < 0) continue;
      const unlinked = job.view(table, this.capacity)[cell];
      const place = placeOf(~unlinked);
      const [cells, first] = [job.view(table, this.capacity), cell - (cell % width)];
      for (let at = first; at < first + width; at++) if (cells[at] === unlinked) cells[at] = place;
    }
    mask.set(job.view(kernels.finishMask(tokens), Math.ceil(trie.size / 32)));
  }

  /** The dead row comes first. */
  private get nextPlace(): number {
    return (this.places.size + 1) * this.width;
  }

  private grown(job: Job, table: Ints): Ints {
    checkMemory(this.budget, 2 * this.capacity * Int32Array.BYTES_PER_ELEMENT);
    const larger = job.kernels.newInts(2 * this.capacity);
    job.fill(larger, job.view(table, this.capacity));
    this.capacity *= 2;
    return larger;
  }

  private addRow(cells: Int32Array, state: number): number {
    const { symbols, targets } = this.rowOf(state);
    const place = this.nextPlace;
    this.places.set(state, place);
    cells.fill(0, place, place + this.width);
    for (let arc = 0; arc < symbols.length; arc++)
      cells[place + symbols[arc]] = this.places.get(targets[arc]) ?? ~targets[arc];
    return place;
  }
}
