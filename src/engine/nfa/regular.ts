// Builds NFAs out of the rows of other automata.
import type { Automaton } from '../../automata/automaton.js';
import { countAccepting } from '../../automata/labels.js';
import type { Arrays, Rows } from '../../automata/rows.js';
import { runJob } from '../runtime/job.js';
import { loadInverse } from '../structures/inverse.js';
import { ResultWriter } from '../structures/result-writer.js';
import { windowsOf } from '../structures/windows.js';

/** The states of an automaton. With `leadsOn`, those that accept lead to the hub that comes next instead. */
export interface Copy {
  readonly automaton: Automaton;
  readonly leadsOn?: boolean | undefined;
}

/** One state, with epsilon arcs to the `starts` of the part whose states begin at `shift`. */
export interface Hub {
  readonly label: number;
  readonly starts: readonly number[];
  readonly shift: number;
}

type NfaArrays = Arrays & { readonly storage: Rows };

function sizeOf(part: Copy | Hub): [states: number, arcs: number] {
  if (!('automaton' in part)) return [1, part.starts.length];
  const { stateCount, arcCount, labels } = part.automaton;
  return [stateCount, arcCount + (part.leadsOn ? countAccepting(labels) : 0)];
}

/** The states of all the parts, numbered on from one to the next. */
export function joinParts(symbolCount: number, parts: readonly (Copy | Hub)[]): NfaArrays {
  const sizes = parts.map(sizeOf);
  const [stateCount, arcCount] = [0, 1].map((column) => sizes.reduce((sum, size) => sum + size[column], 0));
  const hasByteLabels = parts.every(
    (part) => !('automaton' in part) || part.leadsOn || part.automaton.labels instanceof Uint8Array,
  );
  return runJob((job) => {
    const { kernels } = job;
    const writer = new ResultWriter(job, {
      stateCount,
      symbolCount,
      arcCount,
      isDeterministic: false,
      hasByteLabels,
    });
    let shift = 0;
    parts.forEach((part, index) => {
      const past = shift + sizes[index][0];
      if ('automaton' in part) {
        for (const { window } of windowsOf(job, part.automaton)) {
          kernels.appendRows(writer.rows, window, shift, part.leadsOn ? past : -1);
          writer.flush();
        }
      } else {
        kernels.appendHub(writer.rows, part.label, job.copyIn(part.starts), part.starts.length, part.shift);
        writer.flush();
      }
      shift = past;
    });
    return writer.finish() as NfaArrays;
  });
}

/** Every arc turned around. */
export function reverseRows(automaton: Automaton): Rows {
  const { stateCount, arcCount, alphabet } = automaton;
  return runJob((job) => {
    const { kernels } = job;
    const [inverse, sorter] = [loadInverse(job, automaton), kernels.newArcSorter()];
    const shape = {
      stateCount,
      symbolCount: alphabet.size,
      arcCount,
      isDeterministic: false,
      hasByteLabels: true,
    };
    const writer = new ResultWriter(job, shape);
    job.sweep(stateCount, 1 + arcCount / stateCount, (from, to) => {
      kernels.appendReversed(writer.rows, inverse, sorter, from, to);
      writer.flush();
    });
    return writer.finish().storage as Rows;
  });
}
