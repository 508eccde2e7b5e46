import type { Job } from '../runtime/job.js';
import type { Pointer } from '../runtime/pointer.js';
import { GuardedArcs } from './arc-list.js';
import { LineFeed } from './lines.js';
import { NameTable } from './names.js';

/** A field of a line: 0 for the source, 1 for the symbol, 2 for the target, or more if it is left out; and its text. */
export type Field = readonly [role: number, text: string];

const LONGEST_GAP = 8;

/** Named states and their arcs, and the kernel that reads the lines which are like one that it was shown. */
export class TemplateScanner {
  readonly feed: LineFeed;
  /** Their guards are numbers in `symbols`. */
  readonly arcs: GuardedArcs;
  readonly states: NameTable;
  /** The symbols as they are written. */
  readonly symbols: NameTable;
  private readonly job: Job;
  private readonly state: Pointer<'TemplateScan'>;
  private readonly encoder = new TextEncoder();
  private template = '';

  /** With `takesStars`, the kernel takes `*q` for the state `q`, and notes it. */
  constructor(job: Job, takesStars: boolean) {
    const { kernels } = job;
    this.job = job;
    this.feed = new LineFeed(job);
    this.arcs = new GuardedArcs(job);
    this.states = new NameTable(job);
    this.state = kernels.newTemplateScan(
      this.feed.lines,
      this.arcs.list,
      this.states.names,
      takesStars ? 1 : 0,
    );
    this.symbols = new NameTable(job, kernels.symbolsOfScan(this.state));
  }

  scan(): void {
    this.job.kernels.scanTemplate(this.state);
  }

  /** Shows the kernel the line `text`, which begins at `start` of the block and has these fields in this order. */
  show(text: string, start: number, fields: readonly Field[]): void {
    const gaps: [role: number, first: number, past: number][] = [];
    let [role, first] = [-1, 0];
    for (const [next, field] of fields) {
      const at = text.indexOf(field, first);
      // A field that also occurs in the text between fields may have been found there.
      if (at < 0 || field === '' || (role >= 0 && at === first)) return;
      gaps.push([role, first, at]);
      [role, first] = [next, at + field.length];
    }
    gaps.push([role, first, text.length + 1]);
    const between = gaps.map(([, from, to]) => `${text}\n`.slice(from, to));
    const template = JSON.stringify([fields.map(([own]) => own), between]);
    if (template === this.template || between.slice(1).some((gap) => /[\w*]/.test(gap))) return;
    const lengthOf = (part: string): number => this.encoder.encode(part).length;
    if (between.some((gap) => lengthOf(gap) > LONGEST_GAP)) return;
    this.template = template;
    gaps.forEach(([own, from], index) => {
      const offset = start + lengthOf(text.slice(0, from));
      this.job.kernels.extendTemplate(this.state, own, offset, offset + lengthOf(between[index]));
    });
  }

  readStarred(): Int32Array {
    return this.job.readVector(this.job.kernels.starredOfScan(this.state));
  }
}
