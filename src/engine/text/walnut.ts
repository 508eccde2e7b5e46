import type { Job } from '../runtime/job.js';
import type { Pointer } from '../runtime/pointer.js';
import { GuardedArcs } from './arc-list.js';
import { LineFeed } from './lines.js';
import { NameTable } from './names.js';

/** The states and arcs of one of Walnut's files, and the kernel that reads its plain lines. */
export class WalnutScanner {
  readonly feed: LineFeed;
  /** Their guards are numbers in `inputs`. */
  readonly arcs: GuardedArcs;
  /** What stands before the target of an arc, up to the end of the arrow. */
  readonly inputs: NameTable;
  readonly outputs: NameTable;
  private readonly job: Job;
  private readonly states: Pointer<'Vector'>;
  private readonly stateOutputs: Pointer<'Vector'>;
  private readonly state: Pointer<'WalnutScan'>;

  constructor(job: Job) {
    this.job = job;
    this.feed = new LineFeed(job);
    this.arcs = new GuardedArcs(job);
    this.inputs = new NameTable(job);
    this.outputs = new NameTable(job);
    this.states = job.kernels.newVector(64);
    this.stateOutputs = job.kernels.newVector(64);
    this.state = job.kernels.newWalnutScan(
      this.feed.lines,
      this.arcs.list,
      this.inputs.names,
      this.outputs.names,
      this.states,
      this.stateOutputs,
    );
  }

  scan(): void {
    this.job.kernels.scanWalnut(this.state);
  }

  /** The state that the next arc leaves, or -1 before the first. */
  get source(): number {
    return this.job.kernels.walnutSource(this.state);
  }

  /** `output` is a number in `outputs`. */
  addState(state: number, output: number): void {
    this.job.kernels.pushItem(this.states, state);
    this.job.kernels.pushItem(this.stateOutputs, output);
  }

  /** The states in the order of their lines, and the output of each. */
  readStates(): [states: Int32Array, outputs: Int32Array] {
    return [this.job.readVector(this.states), this.job.readVector(this.stateOutputs)];
  }
}
