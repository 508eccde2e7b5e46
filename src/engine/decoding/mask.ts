// Drives the walk of a vocabulary against a DFA. assembly/decoding/mask.ts documents the arrays.
import { residentFor } from '../runtime/resident.js';

export interface TokenTrie {
  readonly nodes: Int32Array;
  readonly skips: Int32Array;
  readonly firstTokens: Int32Array;
  readonly ids: Int32Array;
  readonly size: number;
}

export interface ByteTable {
  readonly table: Int32Array;
  readonly columns: Int32Array;
}

/** The tokens that can be read from the state whose row begins at `row`. */
export function findMask(trie: TokenTrie, dfa: ByteTable, row: number): Uint32Array {
  const resident = residentFor(trie, dfa.table, dfa.columns);
  const { job } = resident;
  const { kernels } = job;
  const tokens = resident.keep(trie, () => {
    const [nodes, skips, firstTokens, ids] = [trie.nodes, trie.skips, trie.firstTokens, trie.ids].map(
      (array) => job.copyIn(array),
    );
    return kernels.newTokenTrie(nodes, skips, firstTokens, ids, trie.nodes.length, trie.size);
  });
  const [table, columns] = [dfa.table, dfa.columns].map((array) =>
    resident.keep(array, () => job.copyIn(array)),
  );
  kernels.beginMask(tokens, row);
  job.resume(trie.nodes.length, () => kernels.walkTokensOn(tokens, table, columns));
  return new Uint32Array(job.copyOut(kernels.finishMask(tokens), Math.ceil(trie.size / 32)).buffer);
}
