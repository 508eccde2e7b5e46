// Puts pictures on the page, and shows one of them enlarged.
import type { Picture } from '#explain';
import { byId, element } from './dom.js';

const zoom = byId<HTMLInputElement>('zoom');
const frame = byId('enlarged-picture');
const applyZoom = (): void => frame.style.setProperty('--zoom', zoom.value);
zoom.addEventListener('input', applyZoom);

/** An enlarged picture fills the window, as far as its text stays between these scales. */
const [SMALLEST_START, LARGEST_START] = [0.75, 2.5];
const PIXELS_PER_POINT = 4 / 3;

function enlarge(caption: string, picture: Element): void {
  const [width, height] = ['width', 'height'].map(
    (name) => PIXELS_PER_POINT * parseFloat(picture.getAttribute(name) ?? ''),
  );
  const copy = picture.cloneNode(true) as Element;
  copy.removeAttribute('style');
  byId('enlarged-caption').textContent = caption;
  frame.replaceChildren(copy);
  frame.style.setProperty('--width', `${width}px`);
  byId<HTMLDialogElement>('enlarged').showModal();
  const fit = Math.min(frame.clientWidth / width, frame.clientHeight / height, LARGEST_START);
  zoom.valueAsNumber = Math.max(SMALLEST_START, fit - Number(zoom.step));
  applyZoom();
}

/** `draw` has escaped all the text in `svg`. */
function parsePicture(caption: string, svg: string): HTMLElement {
  const picture = new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
  picture.setAttribute('role', 'img');
  picture.setAttribute('aria-label', caption);
  picture.style.setProperty('max-width', picture.getAttribute('width'));
  for (const node of picture.querySelectorAll('g')) {
    node.removeAttribute('id');
    const title = node.querySelector(':scope > title');
    node.dataset.name = title?.textContent ?? '';
    title?.remove();
  }
  return picture;
}

/** Fills the figure `id`, or with null hides it. */
export function hang(id: string, shown: Picture | null): void {
  const figure = byId(id);
  figure.hidden = shown === null;
  const { caption = '', svg } = shown ?? {};
  if (svg === undefined) return figure.replaceChildren(element('figcaption', '', caption));
  const [picture, button] = [parsePicture(caption, svg), element('button', '', 'Enlarge')];
  for (const target of [picture, button]) target.addEventListener('click', () => enlarge(caption, picture));
  figure.replaceChildren(element('figcaption', '', caption, button), picture);
}

export const nodeIn = (id: string, state: number): Element | null =>
  byId(id).querySelector(`[data-name="s${state}"]`);
