import type { Action, Note, Part } from './worker/notes.js';

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const found = document.getElementById(id);
  if (found === null) throw new Error(`the page has no element ${id}`);
  return found as Kind;
}

/** A string among the `children` is text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

export function button(text: string, onClick: () => void): HTMLButtonElement {
  const made = element('button', '', text);
  made.addEventListener('click', onClick);
  return made;
}

/** Sets a field as if the user had. */
export function enter(id: string, value: string): void {
  byId<HTMLInputElement>(id).value = value;
  byId(id).dispatchEvent(new Event('input', { bubbles: true }));
}

/** Fills the element `id`. A button that sets one of the page's choices needs no `act`. */
export function showNotes(id: string, notes: readonly Note[], act?: (action: Action) => void): void {
  const nodeOf = (part: Part): Node | string => {
    if (typeof part === 'string') return part;
    if ('mark' in part) return element('mark', '', part.mark);
    const { action } = part;
    return button(part.button, () =>
      'choice' in action ? enter(action.choice, action.value) : act?.(action),
    );
  };
  byId(id).replaceChildren(
    ...notes.map(({ tone, parts }) => element(tone === 'code' ? 'pre' : 'p', tone, ...parts.map(nodeOf))),
  );
  byId(id).ariaBusy = 'false';
}

/** The notes for a task that failed, which is a fault of the page or a want of memory. */
export const notesOnFailure = (failure: string): Note[] => [
  { tone: 'bad', parts: [`This failed: ${failure}`] },
];

export function download(name: string, type: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(element('a', ''), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
