// A box in which an automaton is typed, or on which a file is dropped.
import { type Automaton, NerodeError } from 'nerode';
import { parse, serialize } from 'nerode/formats';
import { doubtAbout, positionAutomatonOf, type Syntax } from '#explain';
import { byId, element } from './dom.js';

/** The page works on its own thread, so it stops far short of the library's limits. */
export const LIMITS = { maxStates: 20_000, maxMemory: 2 ** 26 };

const chooser = byId<HTMLSelectElement>('syntax');
export const chosenSyntax = (): Syntax => chooser.value as Syntax;

export interface Regex {
  readonly pattern: string;
  readonly flags: string;
}

/** One line is a regex, with or without slashes, unless it is the whole of a JSON, DOT or XML file. */
export function regexOf(text: string): Regex | null {
  if (text.includes('\n') || /^(\{\s*"|(strict\s+)?digraph\b|<\?xml|<table)/.test(text)) return null;
  const [, pattern = text, flags = 'u'] = /^\/(.*)\/([a-z]*)$/s.exec(text) ?? [];
  return { pattern, flags };
}

function read(text: string, onWarning?: (message: string) => void): Automaton {
  const regex = regexOf(text.trim());
  if (regex !== null)
    return positionAutomatonOf(regex.pattern, { flags: regex.flags, syntax: chosenSyntax(), ...LIMITS });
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

/** A note with a button that changes the syntax, if `text` is a regex that looks like the other one. */
function doubtOf(text: string): HTMLElement | '' {
  const doubt = doubtAbout(regexOf(text.trim())?.pattern ?? '', chosenSyntax());
  if (doubt === null) return '';
  const [other, name] =
    chosenSyntax() === 'textbook' ? ['javascript', 'JavaScript'] : ['textbook', 'textbook'];
  const button = element('button', '', `Use ${name} syntax`);
  button.addEventListener('click', () => {
    chooser.value = other;
    chooser.dispatchEvent(new Event('input'));
  });
  return element('p', 'doubt', `${doubt[0].toUpperCase()}${doubt.slice(1)}.`, button);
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
    this.message.replaceChildren(doubtOf(this.box.value));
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
