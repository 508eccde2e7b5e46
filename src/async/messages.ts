// What passes between a caller and its worker.
import type { Numbering } from '../alphabet/numbering.js';
import { alphabetFromPlain, plainAlphabet } from '../alphabet/plain-alphabet.js';
import type { Automaton } from '../automata/automaton.js';
import { Dfa } from '../automata/dfa.js';
import { Nfa } from '../automata/nfa.js';
import { asTable } from '../automata/rows.js';
import type { Naming } from '../automata/states.js';
import type { Progress } from '../engine/runtime/job.js';
import { type ErrorCode, NerodeError } from '../support/errors.js';

export type Operation = 'minimize' | 'equivalent' | 'determinize';

export type Numbers = Int32Array | Uint8Array;

/** An automaton as plain data. Its long arrays are listed apart, so that they can be sent in pieces. */
export interface Parcel extends Naming {
  readonly alphabet: unknown;
  readonly numbering: Numbering | undefined;
  /** One number for a Dfa. */
  readonly start: number | readonly number[];
  readonly arcCount: number;
}

export type Request =
  | { readonly type: 'array'; readonly length: number; readonly isBytes: boolean }
  | { readonly type: 'piece'; readonly values: Numbers; readonly offset: number }
  | { readonly type: 'automaton'; readonly parcel: Parcel }
  | { readonly type: 'run'; readonly operation: Operation; readonly options: object };

export type Reply =
  | { readonly type: 'progress'; readonly progress: Progress }
  | { readonly type: 'answer'; readonly answer: boolean }
  | { readonly type: 'automaton'; readonly parcel: Parcel; readonly arrays: Numbers[] }
  | { readonly type: 'failure'; readonly code: ErrorCode | undefined; readonly message: string };

/** A worker, whichever platform it is on. */
export interface Thread {
  post(request: Request, transfer?: ArrayBuffer[]): void;
  /** Whether it keeps the process alive. */
  setBusy(isBusy: boolean): void;
  terminate(): void;
}

/** A worker that fails in itself says so with a failure, and is then of no more use. */
export type Spawn = (onReply: (reply: Reply) => void) => Thread;

/** The failure of a worker that never began. A bundler that does not follow its URL leaves its file behind. */
export const workerMissing = (cure: string): Reply & { type: 'failure' } => ({
  type: 'failure',
  code: 'UNSUPPORTED',
  message: `nerode/async cannot load its worker, whose file a bundler such as esbuild leaves out; ${cure}`,
});

/** Makes a worker. Without `import.meta.url`, as in a bundle that is no ES module, its URL is a TypeError. */
export function startWorker<Worker>(start: () => Worker, { message }: { readonly message: string }): Worker {
  try {
    return start();
  } catch (error) {
    throw new NerodeError('UNSUPPORTED', `${message} (${(error as Error).message})`);
  }
}

export function pack(automaton: Automaton): { parcel: Parcel; arrays: Numbers[] } {
  const { alphabet, labels } = automaton;
  const { offsets, symbols, targets } = automaton.storage;
  const start = automaton instanceof Dfa ? automaton.start : automaton.starts;
  return {
    parcel: {
      ...automaton.naming(),
      alphabet: plainAlphabet(alphabet),
      numbering: alphabet.numbering,
      start,
      arcCount: automaton.arcCount,
    },
    arrays: offsets === null ? [labels as Numbers, targets] : [labels as Numbers, targets, offsets, symbols],
  };
}

export function unpack(
  { alphabet, numbering, start, arcCount, ...naming }: Parcel,
  arrays: readonly Numbers[],
): Automaton {
  const [labels, targets, offsets, symbols] = arrays as [Numbers, ...Int32Array[]];
  const states = { ...naming, alphabet: alphabetFromPlain(alphabet).withNumbering(numbering), labels };
  if (typeof start !== 'number') return Nfa.adopt(states, start, { offsets, symbols, targets });
  return Dfa.adopt(
    states,
    start,
    arrays.length === 2 ? asTable(targets) : { offsets, symbols, targets },
    arcCount,
  );
}
