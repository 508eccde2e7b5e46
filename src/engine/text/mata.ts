import type { Job } from '../runtime/job.js';
import type { Pointer } from '../runtime/pointer.js';
import { GuardedArcs } from './arc-list.js';
import { LineFeed } from './lines.js';
import { NameTable } from './names.js';

/** The states and arcs of a Mata section, and the kernel that reads its plain lines. */
export class MataScanner {
  readonly feed: LineFeed;
  readonly arcs: GuardedArcs;
  readonly states: NameTable;
  private readonly job: Job;
  private readonly state: Pointer<'MataScan'>;

  constructor(job: Job) {
    this.job = job;
    this.feed = new LineFeed(job);
    this.arcs = new GuardedArcs(job);
    this.states = new NameTable(job);
    this.state = job.kernels.newMataScan(this.feed.lines, this.arcs.list, this.states.names);
  }

  scan(): void {
    this.job.kernels.scanMata(this.state);
  }

  /** Says that the line at which `scan` stopped is an arc with this guard, so that it can take others like it. */
  explain(guard: number): void {
    this.job.kernels.explainMataLine(this.state, guard);
  }

  /** The states that the current block lists from `start` to the end of the line; null unless their names are plain. */
  listStates(start: number): Int32Array | null {
    const states = this.job.kernels.scanMataStates(this.state, start);
    return states === 0 ? null : this.job.readVector(states);
  }
}
