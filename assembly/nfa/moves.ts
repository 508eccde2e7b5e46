// An NFA's arcs, rearranged so that the successors of a set of states come out in order.
//
// States are taken 32 to a word. A cell is a symbol and a word that occur together in some arc; cells are
// numbered by symbol, then word. A move sets bits in one cell, and stands for all the arcs of its state into
// that cell. Making the moves of every member of a set, and reading the cells in order, gives each successor
// as a sorted list of words: nothing is sorted or deduplicated, and there are no more cells than arcs.
//
// Usually that holds even if every symbol has a cell with every word. This grid takes one sweep to fill.
// Otherwise, finding the cells that occur takes four, and the inverse arcs.
import { Ints, Records } from '../memory/arrays';
import { EPSILON, Graph } from '../structures/graph';
import { Inverse } from '../structures/inverse';

@final
@unmanaged
export class Move {
  cell: i32;
  bits: i32;
}

@final
@unmanaged
export class Cell {
  symbol: i32;
  word: i32;
}

/** All that a set needs of a member, side by side. Its moves are `first..past-1`; epsilon arcs have none. */
@final
@unmanaged
export class Member {
  label: i32;
  first: i32;
  past: i32;
}

@final
@unmanaged
export class Moves {
  moves: Records<Move>;
  members: Records<Member>;
  cells: Records<Cell>;
  cellCount: i32 = 0;
  /** By word, its states that have epsilon arcs. A set without any of them is closed as it is. */
  withEpsilon: Ints;
  /** While building, by symbol: the word of its latest cell, and the number of that cell. */
  lastWords: Ints;
  lastCells: Ints;

  constructor(public graph: Graph) {
    this.moves = Records.uninitialized<Move>(graph.arcCount);
    this.members = Records.uninitialized<Member>(graph.stateCount);
    this.cells = Records.uninitialized<Cell>(graph.arcCount);
    this.withEpsilon = Ints.filled((graph.stateCount >> 5) + 1, 0);
    this.lastWords = Ints.filled(graph.symbolCount, -1);
    this.lastCells = Ints.filled(graph.symbolCount, 0);
  }

  @inline get wordCount(): i32 {
    return (this.graph.stateCount >> 5) + 1;
  }

  /** Begins the record of `state`, with no moves. */
  @inline enrol(state: i32): Member {
    const member = this.members[state];
    member.label = this.graph.labels[state];
    member.first = member.past = this.graph.offsets[state];
    if (this.graph.pastEpsilons(state) > member.first)
      this.withEpsilon[state >> 5] = this.withEpsilon[state >> 5] | (1 << state);
    return member;
  }
}

export function newMoves(graph: Graph): Moves {
  return new Moves(graph);
}

/** Names the cells of the grid, if there are no more of them than arcs. Returns whether it did. */
export function layGrid(moves: Moves): bool {
  const graph = moves.graph;
  const wordCount = moves.wordCount;
  if (<i64>graph.symbolCount * wordCount > graph.arcCount) return false;
  for (let symbol = 0; symbol < graph.symbolCount; symbol++) {
    for (let word = 0; word < wordCount; word++) {
      const cell = moves.cells[moves.cellCount++];
      cell.symbol = symbol;
      cell.word = word;
    }
  }
  return true;
}

/** The sweep for a grid, over the sources. A row is sorted, so its arcs into one cell are neighbours. */
export function fillGrid(moves: Moves, from: i32, to: i32): void {
  const graph = moves.graph;
  const wordCount = moves.wordCount;
  for (let state = from; state < to; state++) {
    const member = moves.enrol(state);
    let last = member.first - 1;
    for (
      let arc = member.first, past = graph.offsets[state + 1], previous = -1, bits = 0;
      arc < past;
      arc++
    ) {
      if (graph.symbols[arc] == EPSILON) continue;
      const target = graph.targets[arc];
      const cell = graph.symbols[arc] * wordCount + (target >> 5);
      last += i32(cell != previous);
      bits = select(bits, 0, cell == previous) | (1 << target);
      moves.moves[last].cell = previous = cell;
      moves.moves[last].bits = bits;
    }
    member.past = last + 1;
  }
}

/** Sweep 1, over the targets: `lastCells` counts each symbol's cells. */
export function countCells(moves: Moves, inverse: Inverse, from: i32, to: i32): void {
  for (let target = from; target < to; target++) {
    moves.enrol(target);
    for (let arc = inverse.offsets[target]; arc < inverse.offsets[target + 1]; arc++) {
      const symbol = inverse.symbolOf(arc);
      if (moves.lastWords[symbol] != target >> 5) moves.lastCells.increment(symbol);
      moves.lastWords[symbol] = target >> 5;
    }
  }
}

/** Sweep 2, over the symbols. */
export function allotCells(moves: Moves, from: i32, to: i32): void {
  for (let symbol = from; symbol < to; symbol++) {
    const count = moves.lastCells[symbol];
    moves.lastCells[symbol] = moves.cellCount - 1;
    moves.lastWords[symbol] = -1;
    moves.cellCount += count;
  }
}

/** Sweep 3, over the targets: one move for each arc. */
export function placeMoves(moves: Moves, inverse: Inverse, from: i32, to: i32): void {
  for (let target = from; target < to; target++) {
    for (let arc = inverse.offsets[target]; arc < inverse.offsets[target + 1]; arc++) {
      const symbol = inverse.symbolOf(arc);
      if (symbol == EPSILON) continue;
      if (moves.lastWords[symbol] != target >> 5) {
        const cell = moves.cells[moves.lastCells.increment(symbol) + 1];
        cell.symbol = symbol;
        cell.word = moves.lastWords[symbol] = target >> 5;
      }
      const move = moves.moves[moves.members[inverse.sourceOf(arc)].past++];
      move.cell = moves.lastCells[symbol];
      move.bits = 1 << target;
    }
  }
}

/** Sweep 4, over the sources: joins a state's moves into one cell. `places` is by cell, and starts as -1. */
export function joinMoves(moves: Moves, places: Ints, from: i32, to: i32): void {
  const list = moves.moves;
  for (let state = from; state < to; state++) {
    const member = moves.members[state];
    const first = member.first;
    let kept = first;
    for (let i = first; i < member.past; i++) {
      const cell = list[i].cell;
      if (places[cell] >= first) {
        list[places[cell]].bits |= list[i].bits;
        continue;
      }
      places[cell] = kept;
      list[kept].cell = cell;
      list[kept++].bits = list[i].bits;
    }
    member.past = kept;
  }
}
