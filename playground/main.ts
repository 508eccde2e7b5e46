// Wires the page together, and keeps its address and its history in step with its inputs.
import { byId } from './dom.js';
import { EXAMPLES, type Inputs } from './examples.js';
import { first, refresh, second } from './explore.js';
import { setUpRace } from './race.js';

const TYPING_PAUSE_MS = 150;
/** Browsers refuse addresses of a few megabytes, and few places take a link nearly that long. */
const LONGEST_LINK = 500_000;
const FIELDS = ['first', 'second', 'word', 'syntax', 'match', 'first-options', 'second-options'].map((id) =>
  byId<HTMLInputElement | HTMLSelectElement>(id),
);
const examples = byId<HTMLSelectElement>('examples');

function showView(name: string): void {
  for (const view of ['explore', 'race']) {
    byId(view).hidden = view !== name;
    byId(`show-${view}`).ariaPressed = String(view === name);
  }
}

/** The inputs go after the #, which a browser sends to no server. Returns false if only the history can hold them. */
function saveLink(): boolean {
  const inputs = Object.fromEntries(
    FIELDS.filter(({ id, value }) => id === 'first' || value !== '').map(({ id, value }) => [id, value]),
  );
  if (!byId('race').hidden) inputs.view = 'race';
  const link = new URLSearchParams(inputs).toString();
  const fits = link.length <= LONGEST_LINK;
  history.replaceState(inputs, '', fits ? `#${link}` : '#');
  byId('copy-link').textContent = 'Copy link';
  return fits;
}

/** Before the inputs are replaced, this leaves them where Back will find them. */
function beginEntry(): void {
  saveLink();
  history.pushState(history.state, '');
}

function fill(inputs: Inputs): void {
  for (const field of FIELDS) {
    field.value = inputs[field.id] ?? '';
    if (field instanceof HTMLSelectElement && field.selectedIndex < 0) field.selectedIndex = 0;
  }
  for (const source of [first, second]) source.forgetFile();
  showView(inputs.view === 'race' ? 'race' : 'explore');
  refresh();
}

function followLink(): void {
  const inputs =
    (history.state as Inputs | null) ?? Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  fill('first' in inputs ? inputs : { ...Object.values(EXAMPLES)[0], view: inputs.view });
}

async function copyLink(): Promise<string> {
  if (!saveLink()) return 'Too long for a link';
  try {
    await navigator.clipboard.writeText(location.href);
    return 'Copied';
  } catch {
    return 'Copy the address above';
  }
}

let pause: number | undefined;
for (const field of FIELDS) {
  field.addEventListener('input', () => {
    clearTimeout(pause);
    pause = setTimeout(() => (saveLink(), refresh()), TYPING_PAUSE_MS);
  });
}
examples.append(...Object.keys(EXAMPLES).map((name) => new Option(name)));
examples.addEventListener('change', () => {
  if (examples.value === '') return;
  beginEntry();
  fill(EXAMPLES[examples.value]);
  saveLink();
});
for (const type of ['popstate', 'replace']) addEventListener(type, () => (examples.value = ''));
first.box.addEventListener('input', () => (examples.value = ''));
for (const view of ['explore', 'race'])
  byId(`show-${view}`).addEventListener('click', () => (showView(view), saveLink()));
byId('copy-link').addEventListener(
  'click',
  () => void copyLink().then((text) => (byId('copy-link').textContent = text)),
);
addEventListener('dragover', (event) => event.preventDefault());
addEventListener('drop', (event) => {
  const file = event.dataTransfer?.files[0];
  if (file === undefined) return;
  event.preventDefault();
  (event.target === second.box ? second : first).open(file);
});
addEventListener('replace', beginEntry);
addEventListener('popstate', followLink);
setUpRace();
followLink();
