// The register of J. Daciuk, S. Mihov, B. Watson and R. Watson, "Incremental construction of minimal acyclic
// finite-state automata" (2000): a graph in which no two states have the same label and row. If a state enters only
// after its targets, and none is dead, that graph is minimal. Expected time is linear in the rows offered.
//
// A row is first looked for under its newest target. That target is usually in the cache, and usually has just one
// such row, or none yet; so a chain, or the tail of a word, never visits the hash table.
import { Ints } from '../memory/arrays';
import { Graph } from './graph';
import { finish, mix } from './hash';
import { HashTable } from './hash-table';
import { RowBuffer } from './row-buffer';

const NONE = -1;

@final
@unmanaged
export class Register {
  /** By state, the first state whose newest target it is. Item -1 serves the rows with no arc. */
  private firstSources: Ints;
  /** The states that are not first sources. */
  private others: HashTable;

  /** `rows` must have room for `capacity` states; and unless `reserve` is used, for all the rows that will be offered. */
  constructor(
    public rows: RowBuffer,
    private capacity: i32,
    expectedOthers: i32 = 64,
  ) {
    this.others = new HashTable(expectedOthers);
    this.firstSources = Ints.uninitialized(capacity);
    this.firstSources[-1] = NONE;
  }

  /** Makes room for one more row, of `arcCount` arcs. */
  @inline reserve(arcCount: i32): void {
    this.rows.symbols.reserve(arcCount);
    this.rows.targets.reserve(arcCount);
    if (this.rows.count == this.capacity) this.grow();
  }

  /**
   * Offers the row that has been written after the last one of `rows`, up to index `past`. `newest` is its highest
   * target, or -1. Returns its state, which is an earlier one if that has the same label and row.
   */
  @inline enter(label: i32, past: i32, newest: i32): i32 {
    const rows = this.rows;
    const fresh = rows.count;
    rows.labels.items[fresh] = label;
    rows.offsets.items[fresh + 1] = past;
    const first = this.firstSources[newest];
    if (first == NONE) this.firstSources[newest] = fresh;
    else if (this.same(first, fresh)) return first;
    else {
      const state = this.others.intern<Register>(this, fresh, this.hashOf(fresh));
      if (state != fresh) return state;
    }
    this.firstSources[fresh] = NONE;
    rows.resize(fresh + 1);
    return fresh;
  }

  /** Offers a state of `graph` whose targets have their blocks. Returns its own, which is -1 if it is dead. */
  @inline enterState(graph: Graph, state: i32, blockOf: Ints): i32 {
    const symbols = this.rows.symbols.items;
    const targets = this.rows.targets.items;
    const first = graph.first(state);
    let next = this.rows.symbols.length;
    let newest = -1;
    for (let arc = first, past = graph.first(state + 1); arc < past; arc++) {
      const block = blockOf[graph.targets[arc]];
      symbols[next] = graph.symbolOf(arc, first);
      targets[next] = block;
      next += i32(block >= 0);
      newest = max(newest, block);
    }
    const label = graph.labels[state];
    return label == 0 && newest < 0 ? -1 : this.enter(label, next, newest);
  }

  @inline same(p: i32, q: i32): bool {
    const offsets = this.rows.offsets.items;
    const symbols = this.rows.symbols.items;
    const targets = this.rows.targets.items;
    const past = offsets[p + 1];
    const shift = offsets[q] - offsets[p];
    let differences =
      (this.rows.labels.items[p] ^ this.rows.labels.items[q]) | (offsets[q + 1] - shift - past);
    if (differences != 0) return false;
    for (let arc = offsets[p]; arc < past; arc++)
      differences |= (symbols[arc] ^ symbols[arc + shift]) | (targets[arc] ^ targets[arc + shift]);
    return differences == 0;
  }

  private grow(): void {
    const count = this.capacity;
    const firstSources = Ints.uninitialized(<i64>count * 2);
    firstSources.copyFrom(this.firstSources, 0, count, 0);
    firstSources[-1] = this.firstSources[-1];
    this.firstSources = firstSources;
    this.rows.labels.reserve(count);
    this.rows.offsets.reserve(count);
    this.capacity = 2 * count;
  }

  @inline private hashOf(state: i32): i32 {
    const rows = this.rows;
    let hash = mix(this.others.seed, rows.labels.items[state]);
    for (let arc = rows.offsets.items[state], past = rows.offsets.items[state + 1]; arc < past; arc++)
      hash = mix(mix(hash, rows.symbols.items[arc]), rows.targets.items[arc]);
    return finish(hash);
  }
}

export function newRegister(rows: RowBuffer, capacity: i32): Register {
  return new Register(rows, capacity);
}

export function registeredCount(register: Register): i32 {
  return register.rows.count;
}
