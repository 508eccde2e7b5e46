// Drives the kernel that compiles a plain pattern from its text. For a short pattern, the syntax tree, the Thompson NFA and the
// dozens of steps of a job cost many times what the automaton does, and most of all before V8 has optimized them.
import { Alphabet } from '../../alphabet/alphabet.js';
import { ClassMap } from '../../alphabet/class-map.js';
import { Dfa } from '../../automata/dfa.js';
import { intsOf } from '../../support/small-arrays.js';
import { EmbeddedModule, type Instance } from '../embedded.js';
import { binary } from '../generated/regex-binary.js';
import type { Kernels } from '../generated/regex-kernels.js';

const LONGEST_SOURCE = 1024;
/** In the order in which a RegExp lists them. Under v, or i with u, classes need what only the host knows. */
const PLAIN_FLAGS = /^d?g?(?:i?m?s?|m?s?u)y?$/;

/** Null where the platform has none to give. Its kernel calls nothing back, so one serves all. */
let instance: Instance<Kernels> | null | undefined;

/** Copies out what `compilePlain` in assembly/regex has left at the start of `result`. */
function readDfa(result: Int32Array): Dfa {
  let next = 1;
  const nextList = (): Int32Array => result.subarray(next + 1, (next += 1 + result[next]));
  const labels = new Uint8Array(nextList());
  const rows = { offsets: intsOf(nextList()), symbols: intsOf(nextList()), targets: intsOf(nextList()) };
  const characters = new ClassMap();
  for (let cutCount = result[next++]; cutCount > 0; cutCount--, next += 2)
    characters.append(result[next], result[next + 1]);
  return Dfa.adopt({ alphabet: Alphabet.ofClasses(result[0], characters), labels }, 0, rows);
}

/** The minimal trim DFA of the texts that the pattern matches whole, over the coarsest classes; or null unless it is plain. */
export function compilePlain(source: string, flags: string): Dfa | null {
  if (source.length > LONGEST_SOURCE || typeof flags !== 'string' || !PLAIN_FLAGS.test(flags)) return null;
  if (instance === undefined) instance = new EmbeddedModule<Kernels>(binary).instantiate();
  if (instance === null) return null;
  const { kernels, memory } = instance;
  const top = kernels.arenaTop();
  try {
    const text = kernels.newSource(source.length);
    const units = new Uint16Array(memory.buffer, text, source.length);
    for (let i = 0; i < source.length; i++) units[i] = source.charCodeAt(i);
    const has = (flag: string): 0 | 1 => (flags.includes(flag) ? 1 : 0);
    const result = kernels.compilePlain(text, source.length, has('i'), has('s'), has('u'));
    return result === 0 ? null : readDfa(new Int32Array(memory.buffer, result));
  } finally {
    kernels.rewind(top);
  }
}
