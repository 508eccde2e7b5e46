import { TrieBuilder } from '../automata/build/trie.js';
import type { TokenTrie } from '../engine/decoding/mask.js';
import { isBytes } from '../support/realms.js';
import { invalidArgument, overLimit, show } from '../support/errors.js';
import { IntList } from '../support/int-list.js';
import { tokensOf } from './tokenizer.js';

/** A node holds its depth beside its byte. */
const LONGEST_TOKEN = 2 ** 23 - 1;

/** Lays a trie out in preorder. A child has a higher number than its parent. `ends` has the node of each token, or -1. */
function inPreorder(parents: Int32Array, bytes: Int32Array, ends: Int32Array): TokenTrie {
  const count = parents.length;
  const sizes = new Int32Array(count).fill(1);
  for (let node = count - 1; node > 0; node--) sizes[parents[node]] += sizes[node];
  const [places, nextChild, nodes, skips] = [0, 1, 2, 3].map(() => new Int32Array(count));
  nextChild[0] = 1;
  for (let node = 1; node < count; node++) {
    const place = (places[node] = nextChild[parents[node]]);
    nextChild[parents[node]] = skips[place] = place + sizes[node];
    nextChild[node] = place + 1;
    nodes[place] = (((nodes[places[parents[node]]] >> 8) + 1) << 8) | bytes[node];
  }
  const firstTokens = new Int32Array(count + 1);
  for (const end of ends) if (end >= 0) firstTokens[places[end]]++;
  for (let place = 0; place < count; place++) firstTokens[place + 1] += firstTokens[place];
  const ids = new Int32Array(firstTokens[count]);
  ends.forEach((end, id) => end >= 0 && (ids[--firstTokens[places[end]]] = id));
  return { nodes, skips, firstTokens, ids, size: ends.length };
}

/** The tokens of a language model, as bytes. Make it once, and use it for any number of guides. */
export class Vocabulary {
  /** The number of tokens, the null ones included. */
  readonly size: number;
  /** @internal */
  readonly trie: TokenTrie;
  /** The trie as it was built: by node, its parent and its byte; and by token, its node or -1. */
  private readonly parents: Int32Array;
  private readonly bytes: Int32Array;
  private readonly ends: Int32Array;

  private constructor({ parents, letters }: TrieBuilder, ends: Int32Array) {
    this.size = ends.length;
    this.parents = parents.view();
    this.bytes = letters.view();
    this.ends = ends;
    this.trie = inPreorder(this.parents, this.bytes, ends);
  }

  /** The index of each token is its id. A string stands for its UTF-8. A null token, such as a special one, is never allowed. */
  static from(tokens: Iterable<Uint8Array | string | null>): Vocabulary {
    if (typeof tokens !== 'object' || typeof tokens?.[Symbol.iterator] !== 'function')
      throw invalidArgument(`the tokens must be a list, not ${show(tokens)}`);
    const [trie, ends, encoder] = [new TrieBuilder(), new IntList(), new TextEncoder()];
    for (const token of tokens) {
      const bytes = typeof token === 'string' ? encoder.encode(token) : token;
      if (bytes !== null && !isBytes(bytes))
        throw invalidArgument(
          `token ${ends.length} must be a Uint8Array, a string or null, not ${show(token)}`,
        );
      if (bytes !== null && bytes.length > LONGEST_TOKEN)
        throw overLimit(`token ${ends.length} is longer than 8 MiB`);
      let node = bytes === null ? -1 : 0;
      for (let at = 0; bytes !== null && at < bytes.length; at++) node = trie.child(node, bytes[at]);
      ends.push(node);
    }
    return new Vocabulary(trie, ends.view());
  }

  /** The tokens of a Hugging Face `tokenizer.json`, given as its text or parsed. Special tokens are null. */
  static fromTokenizer(json: string | object): Vocabulary {
    return Vocabulary.from(tokensOf(json));
  }

  /** A copy of the bytes of a token; null for a null one, and for an id that is not in the vocabulary. */
  bytesOf(id: number | bigint): Uint8Array | null {
    const end = this.ends[typeof id === 'bigint' ? Number(id) : id];
    if (!(end >= 0)) return null;
    const bytes: number[] = [];
    for (let node = end; node > 0; node = this.parents[node]) bytes.push(this.bytes[node]);
    return Uint8Array.from(bytes.reverse());
  }
}
