// The arcs of a file in the order in which it gives them, and the counting sort that makes a graph of them. O(n + m).
// An arc carries a guard, which stands for the symbols `members[firsts[guard]..firsts[guard + 1] - 1]`; what these
// are is known only at the end of the file.
import { Ints, Records } from '../memory/arrays';
import { Bits } from '../structures/bits';
import { Graph } from '../structures/graph';
import { Vector } from '../structures/vector';

/** The list grows by segments, since copying it would touch twice the memory. Sweeps go by segment too. */
const SEGMENT_BITS = 14;
const SEGMENT_SIZE = 1 << SEGMENT_BITS;

@final
@unmanaged
class Arc {
  source: i32;
  guard: i32;
  target: i32;
}

@final
@unmanaged
export class ArcList {
  count: i32 = 0;
  highestState: i32 = -1;
  private segments: Vector = new Vector();

  @inline segment(index: i32): Records<Arc> {
    return changetype<Records<Arc>>(this.segments.items[index]);
  }

  @inline sizeOf(index: i32): i32 {
    return min(this.count - (index << SEGMENT_BITS), SEGMENT_SIZE);
  }

  @inline at(index: i32): Arc {
    return this.segment(index >> SEGMENT_BITS)[index & (SEGMENT_SIZE - 1)];
  }

  @inline add(source: i32, guard: i32, target: i32): void {
    if ((this.count & (SEGMENT_SIZE - 1)) == 0)
      this.segments.push(changetype<i32>(Records.uninitialized<Arc>(SEGMENT_SIZE)));
    const arc = this.at(this.count++);
    arc.source = source;
    arc.guard = guard;
    arc.target = target;
    this.highestState = max(this.highestState, max(source, target));
  }
}

export function newArcList(): ArcList {
  return new ArcList();
}

export function addListedArc(list: ArcList, source: i32, guard: i32, target: i32): void {
  list.add(source, guard, target);
}

export function setGuard(list: ArcList, index: i32, guard: i32): void {
  list.at(index).guard = guard;
}

export function listedArcCount(list: ArcList): i32 {
  return list.count;
}

export function segmentCount(list: ArcList): i32 {
  return (list.count + SEGMENT_SIZE - 1) >> SEGMENT_BITS;
}

export function highestListedState(list: ArcList): i32 {
  return list.highestState;
}

export function tallyGuards(list: ArcList, segment: i32, tallies: Ints): void {
  const arcs = list.segment(segment);
  for (let i = 0, size = list.sizeOf(segment); i < size; i++) tallies.increment(arcs[i].guard);
}

/** Adds the sources and targets to `seen`. Returns how many were new. */
export function markEndpoints(list: ArcList, segment: i32, seen: Bits): i32 {
  const arcs = list.segment(segment);
  let count = 0;
  for (let i = 0, size = list.sizeOf(segment); i < size; i++) {
    count += 1 - seen.bit(arcs[i].source);
    seen.add(arcs[i].source);
    count += 1 - seen.bit(arcs[i].target);
    seen.add(arcs[i].target);
  }
  return count;
}

/** Writes the sources and targets to `states`, two items for each arc. */
export function listEndpoints(list: ArcList, segment: i32, states: Ints): void {
  const arcs = list.segment(segment);
  for (let i = 0, size = list.sizeOf(segment), next = segment << (SEGMENT_BITS + 1); i < size; i++) {
    states[next++] = arcs[i].source;
    states[next++] = arcs[i].target;
  }
}

/** Replaces each state by its place among the `count` ascending `states`. */
export function renumberEndpoints(list: ArcList, segment: i32, states: Ints, count: i32): void {
  const arcs = list.segment(segment);
  for (let i = 0, size = list.sizeOf(segment); i < size; i++) {
    arcs[i].source = placeOf(arcs[i].source, states, count);
    arcs[i].target = placeOf(arcs[i].target, states, count);
  }
}

function placeOf(state: i32, states: Ints, count: i32): i32 {
  let low = 0;
  for (; count > 1; count -= count >> 1) low += select(count >> 1, 0, states[low + (count >> 1)] <= state);
  return low;
}

/** Writes arcs, none of them on epsilon, to a table that began empty. Returns false at a cell that is not empty. */
export function tabulateArcs(
  list: ArcList,
  segment: i32,
  firsts: Ints,
  members: Ints,
  cells: Ints,
  width: i32,
): bool {
  const arcs = list.segment(segment);
  for (let i = 0, size = list.sizeOf(segment); i < size; i++) {
    const arc = arcs[i];
    for (let member = firsts[arc.guard], past = firsts[arc.guard + 1]; member < past; member++) {
      const cell = arc.source * width + members[member];
      if (cells[cell] >= 0) return false;
      cells[cell] = arc.target;
    }
  }
  return true;
}

/** Sweep 1 for sorted rows, whose offsets begin as 0: `offsets[source + 1]` counts the arcs of `source`. */
export function countListedArcs(list: ArcList, segment: i32, firsts: Ints, graph: Graph): void {
  const arcs = list.segment(segment);
  const offsets = graph.offsets;
  for (let i = 0, size = list.sizeOf(segment); i < size; i++) {
    const arc = arcs[i];
    offsets[arc.source + 1] = offsets[arc.source + 1] + firsts[arc.guard + 1] - firsts[arc.guard];
  }
}

/** Sweep 2, over the states: `offsets[source + 1]` is where its row begins. It takes and returns the arcs so far. */
export function allotListedArcs(graph: Graph, total: i32, from: i32, to: i32): i32 {
  const offsets = graph.offsets;
  for (let state = from; state < to; state++) {
    const count = offsets[state + 1];
    offsets[state + 1] = total;
    total += count;
  }
  return total;
}

/** Sweep 3: placing the arcs moves `offsets[source + 1]` to where the row ends. The rows are not yet sorted. */
export function placeListedArcs(
  list: ArcList,
  segment: i32,
  firsts: Ints,
  members: Ints,
  graph: Graph,
): void {
  const arcs = list.segment(segment);
  for (let i = 0, size = list.sizeOf(segment); i < size; i++) {
    const arc = arcs[i];
    for (let member = firsts[arc.guard], past = firsts[arc.guard + 1]; member < past; member++) {
      const place = graph.offsets.increment(arc.source + 1);
      graph.symbols[place] = members[member];
      graph.targets[place] = arc.target;
    }
  }
}
