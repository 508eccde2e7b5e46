// Word lists that hold more than words: a column of counts, or the flags of hunspell's .dic.
import type { ParseOptions } from '../options.js';
import { malformed, warn } from '../shared/diagnostics.js';
import { decode, encoder } from '../shared/encoding.js';

const SAMPLE_LENGTH = 4096;
const NUMBER = String.raw`\d+(?:\.\d+)?(?:e-?\d+)?`;
const COUNT_AFTER = new RegExp(String.raw`^(.*?[^\s,;])[ ,;]+(${NUMBER}(?:[ ,;]+${NUMBER})*)$`);
const COUNT_BEFORE = new RegExp(String.raw`^(${NUMBER})[ ,;]+(\d*\D.*)$`);
const LONGEST_WITH_COUNT = 500;

/** Hunspell's first line is the number of the stems. */
const isHunspell = ([first, ...rest]: readonly string[], { name = '' }: ParseOptions): boolean =>
  /^\d+$/.test(first ?? '') && (/\.dic$/i.test(name) || rest.some((text) => /^\D+\/\S/.test(text)));

/** Tabs separate columns. Without one, a count is a column, and the rest is another even if it has spaces. */
function columnsOf(text: string): string[] {
  if (text.includes('\t')) return text.split('\t');
  const counted =
    text.length > LONGEST_WITH_COUNT ? null : (COUNT_AFTER.exec(text) ?? COUNT_BEFORE.exec(text));
  return counted?.slice(1) ?? [text];
}

function warnOfColumns(lines: readonly string[], options: ParseOptions): void {
  const rows = lines.map(columnsOf).filter(({ length }) => length > 1);
  if (isHunspell(lines, options))
    warn(
      options,
      "this looks like hunspell's .dic, whose count and affix flags are read as words; to take the stems, use `column: 1`",
    );
  else if (rows.length > 0 && rows.length >= 0.9 * lines.length - Number(lines.length > 2)) {
    const column = rows.every(([first]) => /^\d+$/.test(first)) ? 2 : 1;
    warn(
      options,
      `the lines seem to have a column of counts or notes, which is read as part of each word; to take the words alone, use \`column: ${column}\``,
    );
  }
}

/** The blocks of lines, cut down to the column that the options choose. A block may be overwritten by the next. */
export function* wordColumn(
  blocks: Iterable<Uint8Array>,
  options: ParseOptions,
): Generator<Uint8Array, void> {
  const { column } = options;
  const sampler = new TextDecoder();
  const held: Uint8Array[] = [];
  let sample = '';
  let line = 1;
  let isStems = false;
  const cut = (block: Uint8Array): Uint8Array => {
    if (column === undefined) return block;
    const words = decode(block.subarray(0, -1), line)
      .split('\n')
      .map((whole) => {
        const text = whole.trim();
        if (line++ === 1 && isStems) return '';
        if (isStems && column === 1)
          return /^\s/.test(whole)
            ? ''
            : text.replace(/(?<=.)(?<!\\)\/.*|\t.*| \w\w:.*/, '').replaceAll('\\/', '/');
        const word = text === '' ? '' : columnsOf(text)[column - 1];
        if (word === undefined) throw malformed(`this line has no column ${column}`, line - 1);
        return word;
      });
    return encoder.encode(`${words.join('\n')}\n`);
  };
  function* release(): Generator<Uint8Array, void> {
    const lines = sample
      .split('\n')
      .slice(0, -1)
      .map((text) => text.trim())
      .filter((text) => text !== '');
    isStems = isHunspell(lines, options);
    if (column === undefined) warnOfColumns(lines, options);
    for (const block of held.splice(0)) yield cut(block);
  }
  for (const block of blocks) {
    if (sample.length >= SAMPLE_LENGTH) yield cut(block);
    else {
      sample += sampler.decode(block.subarray(0, 4 * SAMPLE_LENGTH));
      held.push(sample.length < SAMPLE_LENGTH ? block.slice() : block);
      if (sample.length >= SAMPLE_LENGTH) yield* release();
    }
  }
  if (held.length > 0) yield* release();
}
