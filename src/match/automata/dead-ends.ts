// Threads that are known to come to nothing, at every few places of one text.
//
// A run that reads past its match reads text that the next run will read again. So it notes its threads at checkpoints, and a
// later run stops where all of its own have failed before. A run that goes on adds a thread to those, which makes all the
// matches of a text linear: T. Reps, "Maximal-munch tokenization in linear time" (1998), with threads in place of states.

/** There is a checkpoint in every so many code units. That costs a run as many steps more, at most. */
export const CHECKPOINT_BITS = 5;

/** The threads of a run where it first came to a checkpoint. */
export interface Visit {
  readonly checkpoint: number;
  readonly threads: readonly number[];
}

const NO_THREADS: readonly number[] = [];

export class DeadEnds {
  /** By checkpoint. Most are the very lists of a few states, and so take no more memory. */
  private readonly failed: (readonly number[])[] = [];
  private forgotten = 0;

  has({ checkpoint, threads }: Visit): boolean {
    const failed = this.failed[checkpoint] ?? NO_THREADS;
    if (failed === threads || failed.length < threads.length) return failed === threads;
    const members = new Set(failed);
    return threads.every((thread) => members.has(thread));
  }

  add(visits: readonly Visit[]): void {
    const { failed } = this;
    for (const { checkpoint, threads } of visits) {
      while (failed.length <= checkpoint) failed.push(NO_THREADS);
      failed[checkpoint] =
        failed[checkpoint] === NO_THREADS ? threads : [...new Set([...failed[checkpoint], ...threads])];
    }
  }

  /** Frees what lies before `at`. */
  forgetUpTo(at: number): void {
    const past = Math.min(at >> CHECKPOINT_BITS, this.failed.length);
    while (this.forgotten < past) this.failed[this.forgotten++] = NO_THREADS;
  }
}
