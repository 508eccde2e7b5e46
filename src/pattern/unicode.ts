// Unicode properties and case folding, found by asking the host's RegExp, so that the two always agree.
import { type CodePointRange, CodePointSet } from '../alphabet/code-point-set.js';
import { isAstral } from '../support/utf16.js';

const PLANE = 0x10000;
/** The host is shown so many code points at a time. The surrogates fill one such block. */
const BLOCK = 0x800;
/** The planes of private use, and those with nothing assigned, differ only in their last two code points. */
const UNIFORM = '[\\p{Cn}\\p{Co}]';
/** Plane 14 has its tags and variation selectors before this, and is uniform from there on. */
const PAST_SELECTORS = 0xe1000;

/** Planes 2 and 3 hold ideographs, which are assigned from the top of a column of 16 code points down. */
const [FIRST_IDEOGRAPHS, PAST_IDEOGRAPHS, COLUMN] = [2 * PLANE, 4 * PLANE, 16];
const UNIFIED = '\\p{Unified_Ideograph}';

const blocks = new Map<number, string | null>();
const properties = new Map<string, CodePointSet>();

/** The pattern is made here, since V8 would list the properties of a literal when this file is loaded. */
const areAll = (source: string, text: string): boolean => new RegExp(`^${source}+$`, 'u').test(text);

/** Every `stride`th code point of a block from `first` on, as text. */
function spell(first: number, stride: number): string {
  // oxlint-disable-next-line unicorn/no-new-array -- Filling it is quicker than pushing.
  const points = new Array<number>(BLOCK / stride);
  for (let i = 0; i < points.length; i++) points[i] = first + i * stride;
  return String.fromCodePoint(...points);
}

/** Whether no property tells the code points of a block apart: they are all surrogates, unified ideographs or unassigned. */
function isUniform(block: number): boolean {
  if (block < FIRST_IDEOGRAPHS || block >= PAST_IDEOGRAPHS || (block + BLOCK) % PLANE === 0)
    return block === 0xd800;
  // These planes have no private use, so UNIFORM finds the unassigned, and the host need not compile another pattern.
  return areAll(UNIFORM, String.fromCodePoint(block))
    ? areAll(UNIFORM, spell(block, COLUMN))
    : areAll(UNIFIED, spell(block + COLUMN - 1, COLUMN));
}

/** A block as text, or null if its first code point can stand for all. */
function textOf(block: number): string | null {
  if (!blocks.has(block)) blocks.set(block, isUniform(block) ? null : spell(block, 1));
  return blocks.get(block) ?? null;
}

/** The code points of the first `planeCount` planes that `source`, a pattern for one of them, matches. */
function scan(source: string, planeCount: number): CodePointSet {
  const runs = new RegExp(`${source}+`, 'gu');
  const bounds: number[] = [];
  const add = (first: number, past: number): void => {
    if (bounds.at(-1) === first) bounds[bounds.length - 1] = past;
    else bounds.push(first, past);
  };
  const addIfMatched = (first: number, past: number): void => {
    if (String.fromCodePoint(first).match(runs) !== null) add(first, past);
  };
  for (let block = 0; block < planeCount * PLANE; block += BLOCK) {
    const planeEnd = block - (block % PLANE) + PLANE;
    if (
      block === PAST_SELECTORS ||
      (block % PLANE === 0 && areAll(UNIFORM, String.fromCodePoint(block + 1)))
    ) {
      addIfMatched(block, planeEnd - 2);
      addIfMatched(planeEnd - 2, planeEnd);
      block = planeEnd - BLOCK;
      continue;
    }
    const [text, width] = [textOf(block), isAstral(block) ? 2 : 1];
    if (text === null) addIfMatched(block, block + BLOCK);
    else
      for (let run; (run = runs.exec(text)) !== null;)
        add(block + run.index / width, block + runs.lastIndex / width);
  }
  return CodePointSet.fromBounds(bounds);
}

/** The code points with a property, such as `L` or `Script=Greek`. */
export function propertySet(name: string): CodePointSet {
  const set = properties.get(name) ?? scan(`\\p{${name}}`, 17);
  properties.set(name, set);
  return set;
}

export const membersOf = (set: CodePointSet): number[] =>
  set.ranges.flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, index) => first + index),
  );

let cased: { set: CodePointSet; plain: string; astral: string } | undefined;

/** Every code point that may have another case, as a set and as two texts. All of them lie in the first two planes. */
function casedCodePoints(): NonNullable<typeof cased> {
  if (cased !== undefined) return cased;
  const set = scan('[\\p{Cased}\\p{Changes_When_Casefolded}]', 2);
  const spelled = (astral: boolean): string =>
    String.fromCodePoint(...membersOf(set).filter((point) => isAstral(point) === astral));
  return (cased = { set, plain: spelled(false), astral: spelled(true) });
}

/**
 * What `source`, a character or a class, matches under the flag i, given that it matches `plain` without it. `mode` is
 * the flag u or v, or empty.
 */
export function caseless(source: string, mode: string, plain: CodePointSet): CodePointSet {
  const { set, ...texts } = casedCodePoints();
  // With this a class that has strings matches only its single characters.
  const pattern = new RegExp(mode === 'v' ? `[${source}&&[\\s\\S]]` : source, `gi${mode}`);
  const matched = (mode === '' ? texts.plain : texts.plain + texts.astral).match(pattern) ?? [];
  const ranges = matched.map((text): CodePointRange => [text.codePointAt(0) ?? 0, text.codePointAt(0) ?? 0]);
  return plain.difference(set).union(CodePointSet.fromRanges(ranges));
}
