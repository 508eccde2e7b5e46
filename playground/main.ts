// Wires the page together, and keeps its address in step with its inputs.
import { byId } from './dom.js';
import { EXAMPLES, first, refresh, second } from './explore.js';
import { setUpRace } from './race.js';

const TYPING_PAUSE_MS = 150;
const FIELDS = ['first', 'second', 'word', 'syntax'].map((id) =>
  byId<HTMLInputElement | HTMLSelectElement>(id),
);
const examples = byId<HTMLSelectElement>('examples');

function showView(name: string): void {
  for (const view of ['explore', 'race']) {
    byId(view).hidden = view !== name;
    byId(`show-${view}`).ariaPressed = String(view === name);
  }
}

/** The inputs go after the #, which a browser sends to no server. */
function saveLink(): void {
  const parameters = new URLSearchParams(FIELDS.map(({ id, value }) => [id, value]));
  if (!byId('race').hidden) parameters.set('view', 'race');
  history.replaceState(null, '', `#${parameters.toString()}`);
  byId('copy-link').textContent = 'Copy link';
}

function fill([firstText, secondText, word, syntax]: readonly (string | undefined)[]): void {
  const values = [firstText, secondText, word, syntax === 'textbook' ? syntax : 'javascript'];
  FIELDS.forEach((field, index) => (field.value = values[index] ?? ''));
  void refresh();
}

function followLink(): void {
  const parameters = new URLSearchParams(location.hash.slice(1));
  showView(parameters.get('view') === 'race' ? 'race' : 'explore');
  fill(
    parameters.has('first') ? FIELDS.map(({ id }) => parameters.get(id) ?? '') : Object.values(EXAMPLES)[0],
  );
}

async function copyLink(): Promise<void> {
  saveLink();
  try {
    await navigator.clipboard.writeText(location.href);
    byId('copy-link').textContent = 'Copied';
  } catch {
    byId('copy-link').textContent = 'Copy the address above';
  }
}

let pause: number | undefined;
for (const field of FIELDS) {
  field.addEventListener('input', () => {
    clearTimeout(pause);
    pause = setTimeout(() => (saveLink(), void refresh()), TYPING_PAUSE_MS);
  });
}
examples.append(...Object.keys(EXAMPLES).map((name) => new Option(name)));
examples.addEventListener('change', () => {
  if (examples.value !== '') fill(EXAMPLES[examples.value]);
  saveLink();
});
for (const view of ['explore', 'race'])
  byId(`show-${view}`).addEventListener('click', () => (showView(view), saveLink()));
byId('copy-link').addEventListener('click', () => void copyLink());
addEventListener('dragover', (event) => event.preventDefault());
addEventListener('drop', (event) => {
  const file = event.dataTransfer?.files[0];
  if (file === undefined) return;
  event.preventDefault();
  void (event.target === second.box ? second : first).open(file);
});
addEventListener('hashchange', followLink);
setUpRace();
followLink();
