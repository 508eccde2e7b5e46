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

export class DeadEnds {
  private readonly failed = new Map<number, Set<number>>();
  private forgotten = 0;

  has({ checkpoint, threads }: Visit): boolean {
    const failed = this.failed.get(checkpoint);
    return failed !== undefined && threads.every((thread) => failed.has(thread));
  }

  add(visits: readonly Visit[]): void {
    for (const { checkpoint, threads } of visits) {
      const failed = this.failed.get(checkpoint) ?? new Set();
      for (const thread of threads) failed.add(thread);
      this.failed.set(checkpoint, failed);
    }
  }

  /** Frees what lies before `at`. */
  forgetUpTo(at: number): void {
    if (this.failed.size > 0)
      while (this.forgotten < at >> CHECKPOINT_BITS) this.failed.delete(this.forgotten++);
  }
}
