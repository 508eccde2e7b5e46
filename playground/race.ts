// The second view: the variants side by side, on a million states.
import { cellOf, type Result, VARIANTS } from '#measure';
import { byId, element, say } from './dom.js';
import type { News, Request } from './race-worker.js';
import { WORKLOADS } from './workloads.js';

/** The build puts the worker's script here. */
declare const WORKER_SOURCE: string;

/** The other two could never finish at this size. */
const RUNNERS = VARIANTS.filter((name) => !['auto/threads', 'table-filling', 'brzozowski'].includes(name));

const [start, stop] = ['start', 'stop'].map((id) => byId<HTMLButtonElement>(id));
const workload = byId<HTMLSelectElement>('workload');
const progress = byId<HTMLProgressElement>('progress');
let worker: Worker | undefined;

function drawChart(results: readonly Result[]): void {
  const longest = Math.max(...results.map(({ ms = 0 }) => ms));
  const rows = RUNNERS.map((variant, index) => {
    const { ms, states, arcsVisited, note = '' } = results.at(index) ?? {};
    const bar = element('div', '');
    bar.style.width = `${ms === undefined ? 0 : (100 * ms) / longest}%`;
    const details =
      ms === undefined
        ? note
        : `${cellOf(states)} states left, ${cellOf(arcsVisited)} arcs visited${note && `; ran ${note}`}`;
    return element(
      'li',
      '',
      element('span', '', variant),
      element('div', 'track', bar),
      element('b', '', ms === undefined ? '' : `${cellOf(ms)} ms`),
      element('small', '', details),
    );
  });
  byId('chart').replaceChildren(...rows);
  progress.value = results.length / RUNNERS.length;
}

function finish(status: string): void {
  const hadFocus = document.activeElement === stop;
  worker?.terminate();
  worker = undefined;
  [start.disabled, stop.disabled] = [false, true];
  if (hadFocus) start.focus();
  say('status', status);
}

function begin(source: string): void {
  const results: Result[] = [];
  const own = (worker = new Worker(source));
  own.addEventListener('error', ({ message }) => finish(`The race failed: ${message}`));
  own.addEventListener('message', ({ data }: MessageEvent<News>) => {
    if (worker !== own) return;
    if ('status' in data) return say('status', data.status);
    results.push(data.result);
    drawChart(results);
    if (results.length === RUNNERS.length) finish('Done. All that finished gave the same minimal DFA.');
  });
  own.postMessage({ workload: workload.value, variants: RUNNERS } satisfies Request);
  [start.disabled, stop.disabled] = [true, false];
  stop.focus();
  drawChart(results);
  say('status', 'Building the DFA…');
}

export function setUpRace(): void {
  const source = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));
  workload.append(...Object.keys(WORKLOADS).map((name) => new Option(name)));
  start.addEventListener('click', () => begin(source));
  stop.addEventListener('click', () => finish('Stopped.'));
  drawChart([]);
}
