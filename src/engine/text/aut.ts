import type { Job } from '../runtime/job.js';
import { GuardedArcs } from './arc-list.js';
import { LineFeed } from './lines.js';
import { NameTable } from './names.js';

/** The transitions of an Aldebaran file, and the kernel that reads its plain lines. */
export class AutScanner {
  readonly feed: LineFeed;
  /** Their guards are numbers in `labels`. */
  readonly arcs: GuardedArcs;
  /** The labels as they stand between the commas, with their blanks and quotation marks. */
  readonly labels: NameTable;
  private readonly job: Job;

  constructor(job: Job) {
    this.job = job;
    this.feed = new LineFeed(job);
    this.arcs = new GuardedArcs(job);
    this.labels = new NameTable(job);
  }

  scan(stateCount: number): void {
    this.job.kernels.scanAut(this.feed.lines, this.arcs.list, this.labels.names, stateCount);
  }
}
