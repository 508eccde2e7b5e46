// Finds the tokens that a DFA of bytes can read from one state, by walking the trie of a vocabulary against it.
//
// The trie lies in preorder, so the walk is one pass that skips the subtree of a node at which the DFA dies. The tokens lie in
// that order too, so those of a subtree are a run. The walk only lists the dead runs. The mask is then made from whichever are
// fewer, the dead tokens or the others. O(nodes) at worst.
import { Ints } from '../memory/arrays';
import { Bits } from '../structures/bits';
import { BATCH } from '../structures/batch';

/** A state is the index of its row in the table. The first row is dead. */
const DEAD = 0;

@final
@unmanaged
export class TokenTrie {
  /** By depth, the DFA's state on the way to the current node. */
  states: Ints;
  /** The nodes at which the DFA has died, in order. */
  deadNodes: Ints;
  deadCount: i32 = 0;
  next: i32 = 0;
  /** Every token of the trie; and the result. */
  everything: Bits;
  mask: Bits;

  constructor(
    /** By node: its depth times 256, plus its byte. The root is node 0. */
    public nodes: Ints,
    /** By node, the first node after its subtree. */
    public skips: Ints,
    /** By node, and for one after the last, where its tokens begin in `ids`. */
    public firstTokens: Ints,
    public ids: Ints,
    public nodeCount: i32,
    /** One more than the highest id. */
    public size: i32,
  ) {
    this.states = Ints.uninitialized(nodeCount);
    this.deadNodes = Ints.uninitialized(nodeCount);
    this.everything = Bits.empty(size);
    this.mask = Bits.empty(size);
    for (let token = 0; token < firstTokens[nodeCount]; token++) this.everything.add(ids[token]);
  }

  /** Flips the bits of the tokens of the nodes `first..past-1`. */
  @inline flip(first: i32, past: i32): void {
    const ids = this.ids;
    const mask = this.mask;
    for (let token = this.firstTokens[first], end = this.firstTokens[past]; token < end; token++)
      mask.flip(ids[token]);
  }
}

export function newTokenTrie(
  nodes: Ints,
  skips: Ints,
  firstTokens: Ints,
  ids: Ints,
  nodeCount: i32,
  size: i32,
): TokenTrie {
  return new TokenTrie(nodes, skips, firstTokens, ids, nodeCount, size);
}

export function beginMask(trie: TokenTrie, state: i32): void {
  trie.states[0] = state;
  trie.deadCount = 0;
  trie.next = 1;
}

/** `columns` has the place of each byte in a row of `table`. */
export function walkTokensOn(trie: TokenTrie, table: Ints, columns: Ints): i32 {
  const nodes = trie.nodes;
  const states = trie.states;
  const past = min(trie.next + BATCH, trie.nodeCount);
  let node = trie.next;
  while (node < past) {
    const depth = nodes[node] >>> 8;
    const state = table[states[depth - 1] + columns[nodes[node] & 0xff]];
    states[depth] = state;
    if (state != DEAD) node++;
    else {
      trie.deadNodes[trie.deadCount++] = node;
      node = trie.skips[node];
    }
  }
  trie.next = node;
  return node < trie.nodeCount ? node : -1;
}

/** The words of the mask, which hold until the next one. */
export function finishMask(trie: TokenTrie): Ints {
  const deadNodes = trie.deadNodes;
  const skips = trie.skips;
  let deadTokens = 0;
  for (let i = 0; i < trie.deadCount; i++)
    deadTokens += trie.firstTokens[skips[deadNodes[i]]] - trie.firstTokens[deadNodes[i]];
  if (2 * deadTokens < trie.size) {
    trie.mask.words.copyFrom(trie.everything.words, 0, (trie.size >> 5) + 1, 0);
    for (let i = 0; i < trie.deadCount; i++) trie.flip(deadNodes[i], skips[deadNodes[i]]);
  } else {
    trie.mask.clear(trie.size);
    let first = 0;
    for (let i = 0; i < trie.deadCount; first = skips[deadNodes[i++]]) trie.flip(first, deadNodes[i]);
    trie.flip(first, trie.nodeCount);
  }
  return trie.mask.words;
}
