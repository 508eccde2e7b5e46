// Prints the rows of a window as text, in time linear in the output. An arc is its source and its target, with
// the three texts of its symbol before, between and after them. After its arcs, a state may be printed itself, between two texts.
import { Bytes, Ints } from '../memory/arrays';
import { Graph } from '../structures/graph';
import { ByteVector } from './byte-vector';
import { writeDecimal } from './decimal';

/** The texts are two for a state, three for epsilon and for each symbol, a stem, and perhaps a name for each state. */
const AROUND_STATE = 0;
/** Where those of symbol 0 begin, after those of epsilon, which is symbol -1. */
const AROUND_ARC = 5;
/** A number takes ten digits at most. */
const LONGEST_NUMBER = 10;
/** A call ends after the state that passes this many bytes. */
const ENOUGH = 1 << 20;

@final
@unmanaged
export class Printer {
  output: ByteVector = new ByteVector();

  constructor(
    /** Text `i` is `texts[starts[i]..starts[i + 1] - 1]`. */
    public texts: Bytes,
    public starts: Ints,
    /** The text that is the stem of the names. If others follow it, they are the names instead. */
    public stem: i32,
    public hasNames: bool,
    /** This state and state 0 trade their numbers. */
    public swapped: i32,
    /** No arc or state takes more bytes, but for its numbers. */
    public longestLine: i32,
  ) {}

  @inline text(output: Bytes, at: i32, index: i32): i32 {
    return output.copyFrom(this.texts, this.starts[index], this.starts[index + 1], at);
  }

  @inline name(output: Bytes, at: i32, state: i32): i32 {
    if (this.hasNames) return this.text(output, at, this.stem + 1 + state);
    const number = state == 0 || state == this.swapped ? this.swapped - state : state;
    return writeDecimal(output, this.text(output, at, this.stem), number);
  }

  @inline printArc(source: i32, symbol: i32, target: i32): void {
    this.output.reserve(this.longestLine + 2 * LONGEST_NUMBER);
    const output = this.output.bytes;
    const texts = AROUND_ARC + 3 * symbol;
    let at = this.text(output, this.output.length, texts);
    at = this.text(output, this.name(output, at, source), texts + 1);
    this.output.length = this.text(output, this.name(output, at, target), texts + 2);
  }

  @inline printState(state: i32): void {
    this.output.reserve(this.longestLine + LONGEST_NUMBER);
    const output = this.output.bytes;
    const at = this.text(output, this.output.length, AROUND_STATE);
    this.output.length = this.text(output, this.name(output, at, state), AROUND_STATE + 1);
  }
}

export function newPrinter(
  texts: Bytes,
  starts: Ints,
  stem: i32,
  hasNames: bool,
  swapped: i32,
  longestLine: i32,
): Printer {
  return new Printer(texts, starts, stem, hasNames, swapped, longestLine);
}

/**
 * Replaces the output by some states of a window that begins at `base`, and returns how many. The states themselves
 * are printed if their labels are at least `leastLabel`, which is unsigned.
 */
export function printWindow(
  printer: Printer,
  window: Graph,
  base: i32,
  printsArcs: bool,
  leastLabel: u32,
): i32 {
  let state = 0;
  printer.output.length = 0;
  for (; state < window.stateCount && printer.output.length < ENOUGH; state++) {
    const first = window.first(state);
    for (let arc = first, past = printsArcs ? window.first(state + 1) : first; arc < past; arc++) {
      if (window.targets[arc] >= 0)
        printer.printArc(base + state, window.symbolOf(arc, first), window.targets[arc]);
    }
    if (<u32>window.labels[state] >= leastLabel) printer.printState(base + state);
  }
  return state;
}

export function outputOf(printer: Printer): ByteVector {
  return printer.output;
}
