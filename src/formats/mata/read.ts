// The .mata format of the Mata library (AUTOMATAFORMAT.md in VeriFIT/mata): sections `@NFA-explicit`,
// `@NFA-bits`, `@NFA-intervals`, and the `@NFA` of the older vtf format.
import type { Automaton } from '../../automata/automaton.js';
import { runJob } from '../../engine/runtime/job.js';
import { MataScanner } from '../../engine/text/mata.js';
import { show } from '../../support/errors.js';
import { checkHeap } from '../../support/heap.js';
import type { Chunks, ParseOptions } from '../options.js';
import { malformed } from '../shared/diagnostics.js';
import { decode } from '../shared/encoding.js';
import { blocksOfLines } from '../shared/lines.js';
import { Sections } from '../shared/reading/sections.js';
import { Section } from './section.js';

const PERCENT = 37;
const LISTING_KEY = /^(%States(-enum)?|%Initial|%Final)(?=[ \t])/;

function readSection(scanner: MataScanner, chunks: Chunks, options: ParseOptions): Section {
  const sections = new Sections(options);
  let section = null as Section | null;
  let [begun, carried] = [false, ''];
  const isOpen = (): boolean => section !== null && sections.isWanted && carried === '';
  const readLine = (text: string, line: number): void => {
    if (text.startsWith('@')) {
      sections.begin(line);
      begun = true;
      if (sections.isWanted) section = new Section(scanner, text, line);
    } else if (!begun)
      throw malformed(`a section such as @NFA-explicit must begin before ${show(text)}`, line);
    else if (sections.isWanted && text.startsWith('%')) section?.readKey(text, line, options);
    else if (sections.isWanted) {
      const guard = section?.readArc(text, line) ?? -1;
      if (guard >= 0 && carried === '') scanner.explain(guard);
    }
  };
  /** Has the kernel read a list of states, which can be as long as the rest of the file. Returns whether it could. */
  const readList = (block: Uint8Array, start: number): boolean => {
    const key = LISTING_KEY.exec(String.fromCharCode(...block.subarray(start, start + 16)))?.[0];
    const states = key === undefined ? null : scanner.listStates(start + key.length);
    if (key !== undefined && states !== null) section?.addStates(key, states);
    return states !== null;
  };
  const scan = (): void => (isOpen() ? scanner.scan() : undefined);
  scanner.feed.read(blocksOfLines(chunks), scan, (block, start, end, line) => {
    if (block[start] === PERCENT && isOpen() && readList(block, start)) return;
    const text = decode(block.subarray(start, end), line).trim();
    if (carried === '' && (text === '' || text.startsWith('#'))) return;
    checkHeap(32 * carried.length, `the continued line ${line}`);
    if (text.endsWith('\\')) return void (carried += `${text.slice(0, -1)} `);
    readLine((carried + text).trim(), line);
    carried = '';
  });
  if (carried !== '') throw malformed('the last line ends with a backslash, but no line follows');
  sections.end();
  if (section === null) throw malformed('the file holds no automaton');
  return section;
}

export const readMata = (chunks: Chunks, options: ParseOptions): Automaton =>
  runJob((job) => readSection(new MataScanner(job), chunks, options).finish(options));
