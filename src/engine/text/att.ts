import type { Job } from '../runtime/job.js';
import type { Pointer } from '../runtime/pointer.js';
import { GuardedArcs } from './arc-list.js';
import { LineFeed } from './lines.js';
import { NameTable } from './names.js';

/** What has been read of AT&T text, and the kernel that reads its plain lines. */
export class AttScanner {
  readonly feed: LineFeed;
  /** Their guards are numbers in `texts`. */
  readonly arcs: GuardedArcs;
  readonly texts: NameTable;
  /** The kernel takes a weight once it is in here. */
  readonly harmlessWeights: NameTable;
  private readonly job: Job;
  private readonly finals: Pointer<'Vector'>;
  private readonly state: Pointer<'AttScan'>;

  constructor(job: Job) {
    this.job = job;
    this.feed = new LineFeed(job);
    this.arcs = new GuardedArcs(job);
    this.texts = new NameTable(job);
    this.harmlessWeights = new NameTable(job);
    this.finals = job.kernels.newVector(64);
    this.state = job.kernels.newAttScan(
      this.feed.lines,
      this.arcs.list,
      this.finals,
      this.texts.names,
      this.harmlessWeights.names,
    );
  }

  scan(): void {
    this.job.kernels.scanAtt(this.state);
  }

  /** Lets the kernel take arcs that have this text for input, and for output if they have one, and this many fields. */
  allow(text: number, fieldCount: number): void {
    this.job.kernels.allowAttShape(this.state, text, fieldCount);
  }

  addFinal(state: number): void {
    this.job.kernels.pushItem(this.finals, state);
  }

  get finalCount(): number {
    return this.job.kernels.lengthOf(this.finals);
  }

  readFinals(): Int32Array {
    return this.job.readVector(this.finals);
  }
}
