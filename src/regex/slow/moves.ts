// The reads that a backtracking search comes to from one instruction, and the condition under which it comes to each.
//
// It takes a branch only if all earlier ones fail, and that is a condition on the rest of the text, like a lookahead.
import type { Span } from '../../pattern/term.js';
import { evaluate } from './evaluate.js';
import { type Condition, GRANTED, NEVER, REFUTED } from './futures.js';
import type { Place, Places } from './places.js';
import { type Node, nodeAt } from './search-program.js';

export interface Move {
  /** An instruction that reads the next character, or one that reads backward. */
  readonly read: number;
  readonly condition: Condition;
  /** The widest unbounded repetition in which a choice was made on the way. */
  readonly loop: Span | undefined;
}

/** The choices whose order is heeded: none, those inside the pattern's loops, or all. Fewer give more moves. */
export type Order = 'none' | 'loops' | 'all';

const NO_MOVES: readonly Move[] = [];

const widthOf = (span: Span | undefined): number => (span === undefined ? 0 : span[1] - span[0]);
export const wider = (a: Span | undefined, b: Span | undefined): Span | undefined =>
  widthOf(b) > widthOf(a) ? b : a;

/** Two ways to one read make it ambiguous, so more need not be kept. */
function atMostTwice(moves: Move[]): Move[] {
  if (moves.length <= 2) return moves;
  const counts = new Map<string, number>();
  return moves.filter(({ read, condition }) => {
    const key = `${read} ${condition}`;
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    return count <= 2;
  });
}

export class Moves {
  private readonly places: Places;
  private readonly wanted: ReadonlySet<number>;
  private readonly order: Order;
  private readonly known = new Map<Place, Map<Node, readonly Move[]>>();

  /** Only the `wanted` instructions are followed. */
  constructor(places: Places, wanted: ReadonlySet<number>, order: Order) {
    this.places = places;
    this.wanted = wanted;
    this.order = order;
  }

  from(instruction: number, place: Place): readonly Move[] {
    const step = this.places.program.instructions[instruction];
    return step.type === 'read' ? this.ofRead(instruction, place) : this.fromNode(nodeAt(instruction), place);
  }

  private fromNode(root: Node, place: Place): readonly Move[] {
    let known = this.known.get(place);
    if (known === undefined) this.known.set(place, (known = new Map<Node, readonly Move[]>()));
    return (
      known.get(root) ??
      evaluate(
        root,
        known,
        (node) => (this.wanted.has(node >> 1) ? place.nodesAfter(node) : []),
        (node, lists, parts) => this.combine(node >> 1, lists, parts, place),
      )
    );
  }

  private ofRead(read: number, { character }: Place): readonly Move[] {
    const { instructions, backwardReads } = this.places.program;
    const step = instructions[read];
    const isTaken = step.type === 'read' && (step.set.has(character) || backwardReads.has(read));
    return isTaken && this.wanted.has(step.next) ? [{ read, condition: GRANTED, loop: undefined }] : NO_MOVES;
  }

  /** `lists` has the moves from each of `parts`, which are the nodes after the instruction `index`. */
  private combine(
    index: number,
    lists: readonly (readonly Move[])[],
    parts: readonly Node[],
    place: Place,
  ): readonly Move[] {
    const { program, futures, meter } = this.places;
    const step = program.instructions[index];
    meter.spend(1);
    if (!this.wanted.has(index)) return NO_MOVES;
    if (step.type === 'read') return this.ofRead(index, place);
    const moves = step.type === 'check' ? [...this.fromNode(program.entryOf(step.lookaround), place)] : [];
    const loop = step.type === 'fork' ? program.loops.get(index) : undefined;
    const isOrdered = this.order === 'all' || (this.order === 'loops' && loop !== undefined);
    let [reaching, failedCount] = [place.passing(step), 0];
    for (const [branch, list] of lists.entries()) {
      if (list.length === 0) continue;
      for (; isOrdered && failedCount < branch; failedCount++) {
        const success = place.success(parts[failedCount]);
        if (success !== NEVER) reaching = futures.both(reaching, futures.assuming(success, false));
      }
      meter.spend(2 * list.length);
      for (const move of list) {
        const condition = futures.both(reaching, move.condition);
        if (condition !== REFUTED) moves.push({ read: move.read, condition, loop: wider(loop, move.loop) });
      }
    }
    return moves.length === 0 ? NO_MOVES : atMostTwice(moves);
  }
}
