// Patterns as threads that run side by side, in the order in which a backtracking matcher would try them: R. Pike's
// virtual machine, as R. Cox describes it in "Regular expression matching: the virtual machine approach" (2009).
//
// A thread that matches cuts off those that a RegExp would only try later. A RegExp also rejects an optional turn of a
// repetition that reads nothing; one bit for each thread does that, after A. Barrière and C. Pit-Claudel, "Linear
// matching of JavaScript regular expressions" (2024).
import { checkSize, type Instruction, Program } from '../../pattern/program.js';
import type { Lookaround } from '../../pattern/term.js';
import type { Source } from './character-classes.js';

/** One pattern of a rule. */
export interface Contender extends Source {
  readonly rule: number;
  /** Whether the order of its own threads counts, so that it ends where a RegExp would. */
  readonly isOrdered: boolean;
  /** Whether its first match ends all the threads of its rule. */
  readonly isShortest: boolean;
  /** Whether a match cuts off all later contenders. */
  readonly beatsLater: boolean;
  readonly isLookbehind?: boolean;
}

/** Whether a lookaround holds; or what has to be asked first, as a number that means something to the caller. */
export type Judge = (lookaround: Lookaround, splitsPairs: boolean) => boolean | number;

/** Where some threads get without reading. If there is a `question`, the rest is incomplete. */
export interface Closure {
  /** The instructions that read, in order. */
  readonly readers: number[];
  /** The first rule that matches here, or -1. */
  readonly rule: number;
  readonly question?: number;
}

export class Threads {
  readonly instructions: readonly Instruction[];
  readonly entries: readonly number[];
  /** By instruction. */
  readonly owners: Contender[] = [];
  /** By instruction and by whether a turn has begun since the last character, the latest closure that met it. */
  private readonly stamps: Int32Array;
  private stamp = 0;
  private readonly spend: (work: number) => void;

  constructor(contenders: readonly Contender[], spend: (work: number) => void) {
    const program = new Program({ spend, keepsOrder: true });
    this.entries = contenders.map((contender) => {
      checkSize(contender.term);
      const entry = program.compile(contender.term, program.add({ type: 'accept' }));
      while (this.owners.length < program.instructions.length) this.owners.push(contender);
      return entry;
    });
    this.instructions = program.instructions;
    this.stamps = new Int32Array(2 * program.instructions.length);
    this.spend = spend;
  }

  /** Without `cuts`, a match ends no thread. */
  close(threads: readonly number[], judge: Judge, cuts: boolean): Closure {
    const { instructions, owners, stamps } = this;
    const stamp = ++this.stamp;
    const readers: number[] = [];
    const stack = threads.map((thread) => 2 * thread).reverse();
    let [rule, work] = [-1, 0];
    for (let top = stack.pop(); top !== undefined; top = stack.pop(), work++) {
      if (stamps[top] === stamp) continue;
      stamps[top] = stamp;
      const [index, isInTurn] = [top >> 1, top & 1];
      const step = instructions[index];
      if (step.type === 'read') readers.push(index);
      else if (step.type === 'fork')
        for (let i = step.branches.length - 1; i >= 0; i--) stack.push(2 * step.branches[i] + isInTurn);
      else if (step.type === 'beginTurn') stack.push(2 * step.next + 1);
      else if (step.type === 'endTurn') {
        if (!isInTurn) stack.push(2 * step.next);
      } else if (step.type === 'check') {
        const answer = judge(step.lookaround, owners[index].splitsPairs);
        if (typeof answer === 'number') return { readers, rule, question: answer };
        if (answer === step.holds) stack.push(2 * step.next + isInTurn);
      } else {
        if (rule < 0) rule = owners[index].rule;
        if (cuts) this.cut(owners[index], readers, stack);
      }
    }
    this.spend(work / 4);
    return { readers, rule };
  }

  /** The same threads, each once, and in one order wherever that makes no difference. */
  canonical(threads: readonly number[]): number[] {
    const { owners, stamps } = this;
    const stamp = ++this.stamp;
    const kept = threads.filter((thread) => stamps[2 * thread] !== stamp && (stamps[2 * thread] = stamp));
    for (let first = 0, past = 1; first < kept.length; first = past++) {
      if (owners[kept[first]].isOrdered) continue;
      while (past < kept.length && !owners[kept[past]].isOrdered) past++;
      if (past - first > 1)
        kept
          .slice(first, past)
          .sort((a, b) => a - b)
          .forEach((thread, i) => (kept[first + i] = thread));
    }
    return kept;
  }

  /** The threads of a contender, and those of a rule, are neighbours. */
  private cut(winner: Contender, readers: number[], stack: number[]): void {
    const { owners } = this;
    const isEnded = (index: number): boolean =>
      winner.isShortest ? owners[index].rule === winner.rule : owners[index] === winner;
    if (winner.beatsLater) stack.length = 0;
    if (winner.isShortest || winner.isOrdered)
      while (stack.length > 0 && isEnded(stack[stack.length - 1] >> 1)) stack.pop();
    if (winner.isShortest) while (readers.length > 0 && isEnded(readers[readers.length - 1])) readers.pop();
  }
}
