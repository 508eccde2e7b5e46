// Tells a file's format from its name and its first lines.
import type { Format } from './options.js';
import { startsWith } from './shared/chunks.js';
import { unsupported } from './shared/diagnostics.js';
import { hasStartMark } from './table/cells.js';

const EXTENSIONS: readonly (readonly [RegExp, Format])[] = [
  [/\.json$/i, 'json'],
  [/\.(nerode|bin)$/i, 'binary'],
  [/\.(att|fs[ta]\.txt)$/i, 'att'],
  [/\.words$/i, 'words'],
  [/\.(table|csv|tsv|md)$/i, 'table'],
  [/\.(dot|gv)$/i, 'dot'],
  [/\.(jff|jflap)$/i, 'jflap'],
  [/\.mata$/i, 'mata'],
];

/** The format that a file's name stands for, if it stands for one. */
export const formatOfName = (name: string): Format | undefined =>
  EXTENSIONS.find(([pattern]) => pattern.test(name))?.[1];

/** Names the binary files that are likely to be mistaken for text. */
export function refuseForeign(head: Uint8Array): void {
  if (startsWith(head, 0xd6, 0xfd, 0xb2, 0x7e))
    throw unsupported("this is OpenFst's binary format; turn it into text with fstprint");
  if (startsWith(head, 0x1f, 0x8b))
    throw unsupported("this is a gzip file; unpack it, or if it is foma's own format, use write att");
  if (startsWith(head, 0x50, 0x4b, 3, 4))
    throw unsupported('this is a zip file or a spreadsheet; save the table as CSV');
}

/** `isWhole` says that `head` is all of the text. */
export function formatOfText(head: string, isWhole: boolean): Format | undefined {
  const lines = head
    .split('\n')
    .slice(0, isWhole ? undefined : -1)
    .map((line) => line.trim())
    .filter((line) => line !== '');
  const code = head.replace(/^(\s|#.*|\/\/.*|\/\*[^]*?\*\/)+/, '');
  if (/^\{\s*"/.test(code)) return 'json';
  if (/^<(\?xml|!--|structure)/.test(code)) return 'jflap';
  if (/^(strict\s+)?(di)?graph\b[^{]*\{/i.test(code)) return 'dot';
  if (/^@[A-Z]{3}/.test(code)) return 'mata';
  if (
    head
      .trimStart()
      .split('\n')
      .slice(1)
      .some((line) => hasStartMark(line) && /\S[\s,;|]/.test(line))
  )
    return 'table';
  // A list of numbers alone could as well be a word list, unless it is the one state that accepts the empty word.
  const [first = ''] = lines;
  const hasArcs = lines.some((line) => /^\d+[ \t]+\d+[ \t]+[^ \t]/.test(line));
  return /^\d+(\s|$)/.test(first) && (hasArcs || lines.join() === '0') ? 'att' : undefined;
}
