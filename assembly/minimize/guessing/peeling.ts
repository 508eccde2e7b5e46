// Checks a partition exactly, and fixes one that is nearly right. Each block is named after one of its
// states, its leader. In a round, every other state compares its row with its leader's, and those that disagree
// leave together as a new block. A round that moves no state proves the partition stable.
//
// A round costs only the arcs of states that are not leaders, but many rounds may be needed, so the caller
// sets a budget and leaves the rest to Hopcroft.
import { Ints } from '../../memory/arrays';
import { Graph } from '../../structures/graph';

@final
@unmanaged
export class Peeling {
  /** The states that led no block when the round began, in ascending order. */
  followers: Ints;
  followerCount: i32 = 0;
  /** Those that disagree with their leaders. */
  leavers: Ints;
  leaverCount: i32 = 0;
  /** By leader, the latest state to have led others out of its block. */
  successors: Ints;
  arcsVisited: i64 = 0;

  constructor(
    public graph: Graph,
    public blockOf: Ints,
  ) {
    this.followers = Ints.uninitialized(graph.stateCount + 1);
    this.leavers = Ints.uninitialized(graph.stateCount);
    this.successors = Ints.uninitialized(graph.stateCount);
    blockOf[-1] = -1;
  }
}

export function newPeeling(graph: Graph, blockOf: Ints): Peeling {
  return new Peeling(graph, blockOf);
}

/** The sweep before the first round. */
export function listFollowers(peeling: Peeling, from: i32, to: i32): void {
  const followers = peeling.followers;
  let count = peeling.followerCount;
  for (let state = from; state < to; state++) {
    followers[count] = state;
    count += i32(peeling.blockOf[state] != state);
  }
  peeling.followerCount = count;
}

/** Returns the length of the list of followers, for the sweep that compares them. */
export function beginPeelingRound(peeling: Peeling): i32 {
  const count = peeling.followerCount;
  peeling.followerCount = peeling.leaverCount = 0;
  return count;
}

/** Compares followers with their leaders, and keeps on the list those who still follow. Returns the leavers. */
export function compareFollowers(peeling: Peeling, from: i32, to: i32): i32 {
  const graph = peeling.graph;
  const blockOf = peeling.blockOf;
  const followers = peeling.followers;
  let count = peeling.followerCount;
  let visited = 0;
  for (let i = from; i < to; i++) {
    const state = followers[i];
    const leader = blockOf[state];
    if (leader == state) continue;
    followers[count++] = state;
    visited += graph.first(state + 1) - graph.first(state);
    if (graph.agree(state, leader, blockOf)) continue;
    peeling.leavers[peeling.leaverCount++] = state;
    peeling.successors[leader] = -1;
  }
  peeling.followerCount = count;
  peeling.arcsVisited += visited;
  return peeling.leaverCount;
}

/** Moves leavers to their new blocks. Returns how many blocks they began. */
export function moveLeavers(peeling: Peeling, from: i32, to: i32): i32 {
  let begun = 0;
  for (let i = from; i < to; i++) {
    const state = peeling.leavers[i];
    const leader = peeling.blockOf[state];
    if (peeling.successors[leader] < 0) {
      peeling.successors[leader] = state;
      begun++;
    }
    peeling.blockOf[state] = peeling.successors[leader];
  }
  return begun;
}

export function peelingArcsVisited(peeling: Peeling): f64 {
  return <f64>peeling.arcsVisited;
}
