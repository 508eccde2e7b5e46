// A box in which an automaton is typed, or on which a file is dropped.
import { type Automaton, NerodeError } from 'nerode';
import { parse, serialize } from 'nerode/formats';
import { compileRegexNfa } from 'nerode/regex';
import { byId, element } from './dom.js';

/** The page works on its own thread, so it stops far short of the library's limits. */
export const LIMITS = { maxStates: 20_000, maxMemory: 2 ** 26 };

/** One line is a regex, with or without slashes, unless it is the whole of a JSON, DOT or XML file. */
function regexOf(text: string): { pattern: string; flags: string } | null {
  if (text.includes('\n') || /^(\{\s*"|(strict\s+)?digraph\b|<\?xml|<table)/.test(text)) return null;
  const [, pattern = text, flags = 'u'] = /^\/(.*)\/([a-z]*)$/s.exec(text) ?? [];
  return { pattern, flags };
}

function read(text: string, onWarning?: (message: string) => void): Automaton {
  const regex = regexOf(text.trim());
  if (regex !== null) return compileRegexNfa(regex.pattern, { flags: regex.flags, ...LIMITS });
  try {
    return parse(text, { onWarning });
  } catch (error) {
    if (!(error as Error).message.includes('format cannot be told')) throw error;
    return parse(text, { format: 'table', onWarning });
  }
}

/** The file's own text, unless that would not be read as the file is; then its automaton, as JSON. */
async function textOf(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = new TextDecoder().decode(bytes);
  const attempt = (work: () => Automaton): string | null => {
    try {
      return serialize(work(), 'json');
    } catch {
      return null;
    }
  };
  const json = attempt(() => parse(bytes, { name: file.name }));
  return json === null || json === attempt(() => read(text)) ? text : json;
}

export class Source {
  readonly box: HTMLTextAreaElement;
  private readonly message: HTMLElement;

  constructor(id: string) {
    this.box = byId(id);
    this.message = byId(`${id}-message`);
    const picker = Object.assign(element('input', ''), { type: 'file' });
    picker.addEventListener(
      'change',
      () => void this.open(picker.files?.[0]).finally(() => (picker.value = '')),
    );
    byId(`${id}-open`).addEventListener('click', () => picker.click());
  }

  async open(file: File | undefined): Promise<void> {
    if (file !== undefined) this.set(await textOf(file));
  }

  set(text: string): void {
    this.box.value = text;
    this.box.dispatchEvent(new Event('input', { bubbles: true }));
  }

  /** Shows any warnings and errors. Null if the box is empty, or wrong. */
  read(): Automaton | null {
    this.message.replaceChildren();
    this.box.ariaInvalid = 'false';
    try {
      return this.box.value.trim() === ''
        ? null
        : read(this.box.value, (text) => this.message.append(element('p', 'hint', `Warning: ${text}`)));
    } catch (error) {
      this.fail(error);
      return null;
    }
  }

  fail(error: unknown): void {
    if (!(error instanceof NerodeError)) throw error;
    const { box } = this;
    const { line, offset } = error;
    box.ariaInvalid = 'true';
    this.message.append(element('p', 'bad', error.message));
    if (offset !== undefined)
      this.message.append(
        element('pre', '', `${regexOf(box.value.trim())?.pattern}\n${' '.repeat(offset)}^`),
      );
    if (line === undefined) return;
    const lines = box.value.split('\n');
    const [text, start] = [
      lines[line - 1] ?? '',
      lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, 0),
    ];
    const button = element('button', '', `Go to line ${line}`);
    button.addEventListener('click', () => {
      box.focus();
      box.setSelectionRange(start, start + text.length);
    });
    this.message.append(element('pre', '', text.slice(0, 200)), button);
  }
}
