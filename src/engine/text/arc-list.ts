import type { Automaton } from '../../automata/automaton.js';
import { Dfa } from '../../automata/dfa.js';
import { Nfa } from '../../automata/nfa.js';
import { asRows, asTable, EPSILON, type Rows, type Table, tableIsSmaller } from '../../automata/rows.js';
import type { States } from '../../automata/states.js';
import { countAtMost } from '../../support/binary-search.js';
import { checkLimit } from '../../support/limits.js';
import type { Job } from '../runtime/job.js';
import type { Pointer } from '../runtime/pointer.js';
import { readRows, sortGraph } from '../structures/graph.js';

/** Arcs in the smaller form. They are deterministic if no state has a choice or an epsilon arc. */
export interface StoredArcs {
  readonly storage: Table | Rows;
  readonly arcCount: number;
  readonly isDeterministic: boolean;
}

/** The arcs of a file, each with the number of a guard. */
export class GuardedArcs {
  readonly list: Pointer<'ArcList'>;
  private readonly job: Job;

  constructor(job: Job) {
    this.job = job;
    this.list = job.kernels.newArcList();
  }

  get length(): number {
    return this.job.kernels.listedArcCount(this.list);
  }

  add(source: number, guard: number, target: number): void {
    this.job.kernels.addListedArc(this.list, source, guard, target);
  }

  setGuard(arc: number, guard: number): void {
    this.job.kernels.setGuard(this.list, arc, guard);
  }

  /** By guard, how many arcs have it. */
  tally(guardCount: number): Int32Array {
    const { job, list } = this;
    const tallies = job.kernels.newFilledInts(guardCount, 0);
    this.forEachSegment((segment) => job.kernels.tallyGuards(list, segment, tallies));
    return job.copyOut(tallies, guardCount);
  }

  /**
   * Renumbers the states of the arcs and of `others` from 0 without gaps, keeping their order. Returns their number if
   * there was no gap, or else their old numbers.
   */
  closeGaps(others: Int32Array): number | Int32Array {
    const { job, list } = this;
    const { kernels } = job;
    let highest = kernels.highestListedState(list);
    for (let i = 0; i < others.length; i++) highest = Math.max(highest, others[i]);
    const endpointCount = 2 * this.length;
    if (highest < endpointCount) {
      const seen = kernels.newBits(highest + 1);
      let count = 0;
      this.forEachSegment((segment) => (count += kernels.markEndpoints(list, segment, seen)));
      if (count === highest + 1) return count;
    }
    const all = new Int32Array(endpointCount + others.length);
    job.scoped(() => {
      const endpoints = kernels.newInts(endpointCount);
      this.forEachSegment((segment) => kernels.listEndpoints(list, segment, endpoints));
      all.set(job.view(endpoints, endpointCount));
    });
    all.set(others, endpointCount);
    const old = all.sort().filter((state, i) => i === 0 || state !== all[i - 1]);
    if (old.length === highest + 1) return old.length;
    const states = job.copyIn(old);
    this.forEachSegment((segment) => kernels.renumberEndpoints(list, segment, states, old.length));
    others.set(others.map((state) => countAtMost(old, state) - 1));
    return old;
  }

  /** `members` has, by guard, the symbols that it stands for. */
  store(stateCount: number, symbolCount: number, members: readonly (readonly number[])[]): StoredArcs {
    const { job, list } = this;
    const { kernels } = job;
    const tallies = this.tally(members.length);
    const arcCount = members.reduce((sum, symbols, guard) => sum + tallies[guard] * symbols.length, 0);
    checkLimit('states', stateCount);
    checkLimit('arcs', arcCount);
    const hasEpsilon = members.some((symbols, guard) => tallies[guard] > 0 && symbols.includes(EPSILON));
    let total = 0;
    const firsts = job.copyIn([0, ...members.map(({ length }) => (total += length))]);
    const symbols = job.copyIn(members.flat());

    const table =
      !hasEpsilon &&
      tableIsSmaller(stateCount, symbolCount, arcCount) &&
      job.scoped(() => {
        const cells = kernels.newFilledInts(stateCount * symbolCount, -1);
        let fits = 1;
        this.forEachSegment(
          (segment) => (fits &&= kernels.tabulateArcs(list, segment, firsts, symbols, cells, symbolCount)),
        );
        return fits === 1 && asTable(job.copyOut(cells, stateCount * symbolCount));
      });
    if (table) return { storage: table, arcCount, isDeterministic: true };

    const graph = kernels.newGraph(stateCount, symbolCount, arcCount, 0, 1);
    job.view(kernels.offsetsOf(graph), stateCount + 1).fill(0);
    this.forEachSegment((segment) => kernels.countListedArcs(list, segment, firsts, graph));
    total = 0;
    job.sweep(stateCount, 1, (from, to) => (total = kernels.allotListedArcs(graph, total, from, to)));
    this.forEachSegment((segment) => kernels.placeListedArcs(list, segment, firsts, symbols, graph));
    const isDeterministic = sortGraph(job, graph) && !hasEpsilon;
    return { storage: readRows(job, graph), arcCount: kernels.arcCountOf(graph), isDeterministic };
  }

  private forEachSegment(visit: (segment: number) => unknown): void {
    const count = this.job.kernels.segmentCount(this.list);
    for (let segment = 0; segment < count; segment++) visit(segment);
  }
}

/** A Dfa if the arcs are deterministic and there is one start, or else an Nfa. The starts ascend. */
export function adoptArcs(
  states: States,
  starts: readonly number[],
  { storage, arcCount, isDeterministic }: StoredArcs,
): Automaton {
  if (isDeterministic && starts.length === 1) return Dfa.adopt(states, starts[0], storage, arcCount);
  return Nfa.adopt(states, starts, asRows(storage, states.labels.length, arcCount));
}
