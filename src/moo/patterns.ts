// Reads the patterns of moo's rules. Rules are often compiled again for each text, so the latest patterns are kept.
import { checkLength } from '../lexer/lazy-machine.js';
import { sharingBeginnings } from '../pattern/alternatives.js';
import { parseWith, type Pattern } from '../pattern/syntax.js';
import { partsOf, type Hir } from '../pattern/hir.js';
import { Recent } from '../support/recent.js';

/** What moo asks about a pattern before it takes it. */
export interface Traits {
  readonly matchesEmpty: boolean;
  readonly matchesLineFeed: boolean;
  readonly hasGroups: boolean;
}

const patterns = new Recent<Pattern>(512);

/** moo keeps only the source of a pattern, so the flag s is lost. */
export const patternOf = (source: string, unicode: boolean): Pattern =>
  patterns.get(`${unicode} ${source}`, () => {
    const pattern = parseWith({}, source, unicode ? 'mu' : 'm', {
      keepsOrder: true,
      join: sharingBeginnings,
      savesGroups: true,
    });
    checkLength(pattern.hir);
    return pattern;
  });

/** The places in a text that is empty or one line feed, as the bits of a set. */
const [START, END] = [1, 2];

type Moves = readonly [fromStart: number, fromEnd: number];
const STAY: Moves = [START, END];
const either = (a: Moves, b: Moves): Moves => [a[0] | b[0], a[1] | b[1]];
const then = (a: Moves, b: Moves): Moves => [(a[0] & START && b[0]) | (a[0] & END && b[1]), a[1] && b[1]];

/** Where `hir` can end, without the flag m: if it begins at the start, and if it begins at the end. */
function movesOf(hir: Hir, hasLineFeed: boolean): Moves {
  if (hir.type === 'characters') return [hasLineFeed && hir.set.has(0x0a) ? END : 0, 0];
  const parts = partsOf(hir).map((part) => movesOf(part, hasLineFeed));
  if (hir.type === 'choice') return parts.reduce(either, [0, 0]);
  if (hir.type === 'repeat') {
    // Two iterations can do all that more can.
    const iterationAt = (index: number): Moves =>
      index < hir.min ? parts[0] : index < hir.max ? either(parts[0], STAY) : STAY;
    return then(iterationAt(0), iterationAt(1));
  }
  if (hir.type !== 'assertion') return parts.reduce(then, STAY);
  const { ahead, isAnchor } = hir.lookaround;
  const [fromStart, fromEnd] = isAnchor ? [hasLineFeed ? END : 0, 0] : parts[0];
  const found = ahead ? (fromStart && START) | (fromEnd && END) : fromStart | fromEnd;
  const holding = hir.holds ? found : ~found;
  return [holding & START, holding & END];
}

/** moo tries a pattern on two tiny texts, without any flags. The same is asked here, to refuse the same rules. */
export function traitsOf(match: string | RegExp): Traits {
  if (typeof match === 'string')
    return { matchesEmpty: match === '', matchesLineFeed: match === '\n', hasGroups: false };
  const { hir, groups } = patternOf(match.source, false);
  const [inEmpty, inLine] = [movesOf(hir, false), movesOf(hir, true)];
  return {
    matchesEmpty: inEmpty[0] !== 0,
    matchesLineFeed: (inLine[0] | inLine[1]) !== 0,
    hasGroups: groups.length > 0,
  };
}
