// Prints an automaton's arcs and states as lines of text.
import type { Automaton } from '../../automata/automaton.js';
import { runJob } from '../runtime/job.js';
import { rangesOf, type StateRange, windowsOf } from '../structures/windows.js';

/** The texts before the source of an arc, between that and the target, and after the target. */
export type ArcTexts = readonly [before: string, between: string, after: string];

export interface Layout {
  /** For epsilon and then for each symbol, the texts of its arcs. One that no arc carries needs none. */
  readonly arcs: readonly (ArcTexts | undefined)[];
  /** The name of each state, or the stem before its number. */
  readonly names: readonly string[] | string;
  /** A state that trades its number with state 0. */
  readonly swapped?: number | undefined;
  /** What surrounds a state that is printed for itself, after its arcs. */
  readonly state: readonly [before: string, after: string];
}

export interface Selection {
  readonly printsArcs: boolean;
  readonly states: 'all' | 'accepting' | 'none';
  /** The default is all states. */
  readonly range?: StateRange | undefined;
}

const LEAST_LABELS = { all: 0, accepting: 1, none: -1 };
/** A job loads all the texts, so it prints at least this many times as much before it gives its chunks out. */
const OUTPUT_PER_TEXT = 4;

export class RowPrinter {
  private readonly automaton: Automaton;
  private readonly layout: Layout;
  private readonly texts: Uint8Array;
  private readonly starts: Int32Array;
  private readonly longestLine: number;

  constructor(automaton: Automaton, layout: Layout) {
    const { arcs, names, state } = layout;
    const surrounds = [state, ...Array.from(arcs, (own) => own ?? ['', '', ''])].flat();
    const all = surrounds.concat(typeof names === 'string' ? [names] : ['', ...names]);
    const encoder = new TextEncoder();
    const texts = new Uint8Array(3 * all.reduce((length, text) => length + text.length, 0));
    const starts = new Int32Array(all.length + 1);
    let longest = 0;
    all.forEach((text, index) => {
      const { written } = encoder.encodeInto(text, texts.subarray(starts[index]));
      starts[index + 1] = starts[index] + written;
      longest = Math.max(longest, written);
    });
    this.automaton = automaton;
    this.layout = layout;
    this.texts = texts.subarray(0, starts[all.length]);
    this.starts = starts;
    this.longestLine = 5 * longest;
  }

  /** No job stays open between chunks, since each would keep an instance of the engine to itself. */
  *print({ printsArcs, states, range }: Selection): Generator<Uint8Array, void> {
    const { automaton, texts, starts } = this;
    const { arcs, names, swapped = 0 } = this.layout;
    const [first, past] = range ?? [0, automaton.stateCount];
    const enough = OUTPUT_PER_TEXT * (texts.length + starts.byteLength);
    for (let next = first; next < past;) {
      yield* runJob((job) => {
        const { kernels } = job;
        const bytes = kernels.newBytes(texts.length);
        job.viewBytes(bytes, texts.length).set(texts);
        const hasNames = typeof names === 'string' ? 0 : 1;
        const printer = kernels.newPrinter(
          bytes,
          job.copyIn(starts),
          2 + 3 * arcs.length,
          hasNames,
          swapped,
          this.longestLine,
        );
        const chunks: Uint8Array[] = [];
        function* ranges(): Generator<StateRange, void> {
          while (next < past) yield rangesOf(automaton, next, past).next().value as StateRange;
        }
        let printed = 0;
        for (const { window, base } of windowsOf(job, automaton, ranges())) {
          next += kernels.printWindow(printer, window, base, printsArcs ? 1 : 0, LEAST_LABELS[states]);
          chunks.push(job.viewByteVector(kernels.outputOf(printer)).slice());
          if ((printed += chunks[chunks.length - 1].length) >= enough) break;
        }
        return chunks;
      });
    }
  }
}
