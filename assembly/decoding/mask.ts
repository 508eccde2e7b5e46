// Finds the tokens that a DFA of characters can read from one state, by walking the trie of a vocabulary against it.
//
// Tokens are bytes, so a decoder of UTF-8 runs in front of the DFA; src/decoding/decoder.ts describes its arrays. The DFA's table
// has only the rows that some walk has needed. The walk stops at an arc to any other, and goes on when the driver has added it.
//
// The trie lies in preorder, so the walk is one pass that skips the subtree of a node at which the DFA dies. The tokens lie in
// that order too, so those of a subtree are a run. The walk only lists the dead runs. The mask is then made from whichever are
// fewer, the dead tokens or the others. O(nodes) at worst, and a node inside a character tries the symbols that it may become.
import { Ints } from '../memory/arrays';
import { Bits } from '../structures/bits';
import { BATCH } from '../structures/batch';

/** A state is the index of its row in the table. The first row is dead. A negative cell leads to a row that is missing. */
const DEAD = 0;
/** The decoder's state between characters. */
const BETWEEN = 0;

@final
@unmanaged
export class TokenTrie {
  /** By depth, the states of the DFA and of the decoder on the way to the current node. */
  states: Ints;
  decoderStates: Ints;
  /** The cell of the table at which the walk has stopped, or -1. */
  missing: i32 = -1;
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
    this.decoderStates = Ints.uninitialized(nodeCount);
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

export function beginMask(trie: TokenTrie, state: i32, decoderState: i32): void {
  trie.states[0] = state;
  trie.decoderStates[0] = decoderState;
  trie.deadCount = 0;
  trie.next = 1;
}

/** Whether `state` has an arc on some symbol that the character under way may become. */
function canFinish(table: Ints, state: i32, outcomes: Ints, decoderState: i32): bool {
  for (let at = outcomes[decoderState], past = outcomes[decoderState + 1]; at < past; at++)
    if (table[state + outcomes[at]] != DEAD) return true;
  return false;
}

/** `steps` and `outcomes` are the decoder's. A row of `table` has a cell for each symbol, and a dead one for no symbol. */
export function walkTokensOn(trie: TokenTrie, table: Ints, steps: Ints, outcomes: Ints): i32 {
  const nodes = trie.nodes;
  const states = trie.states;
  const decoderStates = trie.decoderStates;
  const past = min(trie.next + BATCH, trie.nodeCount);
  let node = trie.next;
  trie.missing = -1;
  while (node < past) {
    const depth = nodes[node] >>> 8;
    const step = steps[(decoderStates[depth - 1] << 8) | (nodes[node] & 0xff)];
    let state = states[depth - 1];
    if (step >= 0) {
      const cell = state + step;
      state = table[cell];
      decoderStates[depth] = BETWEEN;
      if (state < 0) {
        trie.missing = cell;
        break;
      }
    } else {
      decoderStates[depth] = -step;
      if (!canFinish(table, state, outcomes, -step)) state = DEAD;
    }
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

export function missingCell(trie: TokenTrie): i32 {
  return trie.missing;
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
