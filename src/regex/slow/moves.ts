// The reads that a backtracking search comes to from one instruction, and the condition under which it comes to each.
//
// It takes a branch only if all earlier ones fail, and that is a condition on the rest of the text, like a lookahead.
import type { Span } from '../../pattern/hir.js';
import { evaluate } from './evaluate.js';
import { type Condition, GRANTED, NEVER, REFUTED } from './derivatives.js';
import type { TextPosition, TextPositions } from './text-positions.js';
import { NEXT_SEARCH, type Node, nodeAt } from './search-nfa.js';

export interface Move {
  /** An instruction that reads the next character, or one that reads backward. */
  readonly read: number;
  readonly condition: Condition;
  /** The widest unbounded repetition in which a choice was made on the way. */
  readonly loop: Span | undefined;
}

/**
 * The choices whose order is heeded: none, those inside the pattern's loops, or all. Fewer give more moves. Only with
 * all is it known where a match ends, so the other two try the pattern at every position instead.
 */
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
  private readonly positions: TextPositions;
  private readonly wanted: Uint8Array;
  private readonly order: Order;
  private readonly known = new Map<TextPosition, Map<Node, readonly Move[]>>();

  /** Only the instructions that are marked in `wanted` are followed. */
  constructor(positions: TextPositions, wanted: Uint8Array, order: Order) {
    this.positions = positions;
    this.wanted = wanted;
    this.order = order;
  }

  from(instruction: number, position: TextPosition): readonly Move[] {
    const step = this.positions.nfa.instructions[instruction];
    return step.type === 'read'
      ? this.ofRead(instruction, position)
      : this.fromNode(nodeAt(instruction), position);
  }

  private fromNode(root: Node, position: TextPosition): readonly Move[] {
    let known = this.known.get(position);
    if (known === undefined) {
      this.positions.budget.spend(8);
      this.known.set(position, (known = new Map<Node, readonly Move[]>()));
    }
    return (
      known.get(root) ??
      evaluate(
        root,
        known,
        (node) => this.nodesAfter(node, position),
        (node, lists, parts) => this.combine(node >> 1, lists, parts, position),
      )
    );
  }

  private nodesAfter(node: Node, position: TextPosition): Node[] {
    if (this.wanted[node >> 1] === 0) return [];
    const restart = this.positions.nfa.restartAfter(node);
    return restart === undefined ? position.nodesAfter(node) : [restart];
  }

  private ofRead(read: number, { character }: TextPosition): readonly Move[] {
    const { instructions, backwardReads } = this.positions.nfa;
    const step = instructions[read];
    const isTaken = step.type === 'read' && (step.set.has(character) || backwardReads.has(read));
    return isTaken && this.wanted[step.next] === 1
      ? [{ read, condition: GRANTED, loop: undefined }]
      : NO_MOVES;
  }

  /** `lists` has the moves from each of `parts`, which are the nodes after the instruction `index`. */
  private combine(
    index: number,
    lists: readonly (readonly Move[])[],
    parts: readonly Node[],
    position: TextPosition,
  ): readonly Move[] {
    const { nfa, derivatives, budget } = this.positions;
    const step = nfa.instructions[index];
    budget.spend(1 + (parts.length >> 3));
    if (this.wanted[index] === 0) return NO_MOVES;
    if (step.type === 'read') return this.ofRead(index, position);
    const moves = step.type === 'check' ? [...this.fromNode(nfa.entryOf(step.lookaround), position)] : [];
    const loop =
      step.type === 'fork' ? nfa.loops.get(index) : step.type === 'accept' ? NEXT_SEARCH : undefined;
    budget.spend(moves.length >> 2);
    const isOrdered = this.order === 'all' || (this.order === 'loops' && loop !== undefined);
    let [reaching, failedCount] = [position.passing(step), 0];
    for (const [branch, list] of lists.entries()) {
      if (list.length === 0) continue;
      for (; isOrdered && failedCount < branch; failedCount++) {
        const success = position.success(parts[failedCount]);
        if (success !== NEVER) reaching = derivatives.both(reaching, derivatives.assuming(success, false));
      }
      budget.spend(2 * list.length);
      for (const move of list) {
        const condition = derivatives.both(reaching, move.condition);
        if (condition !== REFUTED) moves.push({ read: move.read, condition, loop: wider(loop, move.loop) });
      }
    }
    return moves.length === 0 ? NO_MOVES : atMostTwice(moves);
  }
}
