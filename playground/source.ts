// A box in which an automaton is typed, or on which a file is dropped.
import type { ParseOptions } from 'nerode/formats';
import { button, byId, element, enter, notesOnFailure, showNotes } from './dom.js';
import { Task } from './task.js';
import type { Action, Note } from './worker/notes.js';
import type { Input } from './worker/reading.js';

const valueOf = (id: string): string => byId<HTMLInputElement>(id).value;

export class Source {
  readonly box: HTMLTextAreaElement;
  private readonly id: string;
  private readonly opening = new Task('openFile');

  constructor(id: string) {
    this.id = id;
    this.box = byId(id);
    const picker = Object.assign(element('input', ''), { type: 'file' });
    picker.addEventListener('change', () => {
      for (const file of picker.files ?? []) this.open(file);
      picker.value = '';
    });
    byId(`${id}-open`).addEventListener('click', () => picker.click());
    this.box.addEventListener('input', () => this.forgetFile());
  }

  /** The options that the user has chosen by buttons. A hidden field holds them, so that a link carries them too. */
  private get options(): ParseOptions {
    try {
      return { ...(JSON.parse(valueOf(`${this.id}-options`)) as ParseOptions) };
    } catch {
      return {};
    }
  }

  private set options(options: ParseOptions) {
    const json = JSON.stringify(options);
    enter(`${this.id}-options`, json === '{}' ? '' : json);
  }

  get input(): Input {
    const [syntax, match] = ['syntax', 'match'].map(valueOf);
    return { text: this.box.value, options: this.options, syntax, match } as Input;
  }

  /** Replaces the text by that of `file`. A file that cannot be read replaces nothing. */
  open(file: File, options: ParseOptions = {}): void {
    const place = `${this.id}-file`;
    const retry = (action: Action): void => {
      if ('options' in action) this.open(file, { ...options, ...action.options });
    };
    byId(place).ariaBusy = 'true';
    this.opening.run(
      { ...this.input, options, file },
      {
        onResult: ({ text, notes }) => {
          if (text !== null) {
            this.replace(text);
            this.options = {};
          }
          showNotes(place, notes, retry);
        },
        onEnd: (failure) => failure !== undefined && showNotes(place, notesOnFailure(failure)),
      },
    );
  }

  forgetFile(): void {
    this.opening.stop();
    showNotes(`${this.id}-file`, []);
  }

  /** Shows what the worker says of the text, and a button to undo each option. */
  show(notes: readonly Note[]): void {
    showNotes(`${this.id}-message`, notes, (action) => this.act(action));
    this.box.ariaInvalid = String(notes.some(({ tone }) => tone === 'bad'));
    const undoings = Object.entries(this.options).map(([name, value]) =>
      button(`${name}: ${String(value)} ✕`, () => (this.options = { ...this.options, [name]: undefined })),
    );
    if (undoings.length > 0)
      byId(`${this.id}-message`).append(element('p', 'hint', 'Read with ', ...undoings));
  }

  /** Fires `replace` first, on which the page keeps the old text for Back. */
  private replace(text: string): void {
    this.box.dispatchEvent(new Event('replace', { bubbles: true }));
    enter(this.id, text);
  }

  private act(action: Action): void {
    if ('text' in action) this.replace(action.text);
    if ('options' in action) this.options = { ...this.options, ...action.options };
    if (!('line' in action)) return;
    const lines = this.box.value.split('\n', action.line);
    const end = lines.join('\n').length;
    this.box.focus();
    this.box.setSelectionRange(end - lines[lines.length - 1].length, end);
  }
}
