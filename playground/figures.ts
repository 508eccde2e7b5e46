// Puts pictures on the page, paints their states, and enlarges or saves one of them.
import type { Picture } from '#explain';
import { button, byId, download, element } from './dom.js';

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

const FILE_NAMES: Readonly<Record<string, string>> = {
  nfa: 'nfa.svg',
  before: 'dfa.svg',
  after: 'minimal.svg',
};

function save(id: string, picture: Element): void {
  const copy = picture.cloneNode(true) as Element;
  copy.removeAttribute('style');
  download(FILE_NAMES[id], 'image/svg+xml', new XMLSerializer().serializeToString(copy));
}

/** Fills the figure `id`, or with null hides it. */
export function showFigure(id: string, shown: Picture | null): void {
  const figure = byId(id);
  figure.hidden = shown === null;
  figure.ariaBusy = 'false';
  const { caption = '', svg } = shown ?? {};
  const heading = element('figcaption', '', element('span', '', caption));
  figure.replaceChildren(heading);
  if (svg === undefined) return;
  const picture = parsePicture(caption, svg);
  picture.addEventListener('click', () => enlarge(caption, picture));
  heading.append(
    button('Enlarge', () => enlarge(caption, picture)),
    button('Save picture', () => save(id, picture)),
  );
  figure.append(picture);
}

export const nodeIn = (id: string, state: number): Element | null =>
  byId(id).querySelector(`[data-name="s${state}"]`);

/** Gives each state of a figure its fill: none, a colour, or two of them as Graphviz writes that. */
export function paint(id: string, fills: readonly (string | undefined)[]): void {
  const picture = byId(id).querySelector('svg');
  if (picture === null) return;
  for (const node of picture.querySelectorAll<SVGElement>('.node[data-name^="s"]')) {
    const [left, right] = (fills[Number(node.dataset.name?.slice(1))] ?? 'white').split(';0.5:');
    const name = `${id}${left}${right}`.replaceAll('#', '-');
    if (right !== undefined && picture.getElementById(name) === null) {
      const stops = [left, right].map((colour) => `<stop offset="0.5" stop-color="${colour}"/>`);
      picture.insertAdjacentHTML(
        'afterbegin',
        `<linearGradient id="${name}">${stops.join('')}</linearGradient>`,
      );
    }
    node.querySelector('[fill]')?.setAttribute('fill', right === undefined ? left : `url(#${name})`);
  }
}
