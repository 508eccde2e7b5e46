// The second view: the variants side by side, on a million states.
import { cellOf, type Result, VARIANTS } from '#measure';
import { byId, element } from './dom.js';
import { Task } from './task.js';
import { WORKLOADS } from './worker/workloads.js';

/** The other two could never finish at this size. */
const RUNNERS = VARIANTS.filter((name) => !['auto/threads', 'table-filling', 'brzozowski'].includes(name));

const [start, stop] = ['start', 'stop'].map((id) => byId<HTMLButtonElement>(id));
const workload = byId<HTMLSelectElement>('workload');
const progress = byId<HTMLProgressElement>('progress');
const racing = new Task('race');
const say = (status: string): void => void (byId('status').textContent = status);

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
  racing.stop();
  [start.disabled, stop.disabled] = [false, true];
  if (hadFocus) start.focus();
  say(status);
}

function begin(): void {
  const results: Result[] = [];
  racing.run(
    { workload: workload.value, variants: RUNNERS },
    {
      onResult(report) {
        if ('status' in report) return say(report.status);
        results.push(report.result);
        drawChart(results);
      },
      onEnd: (failure) =>
        finish(
          failure === undefined
            ? 'Done. All that finished gave the same minimal DFA.'
            : `The race failed: ${failure}`,
        ),
    },
  );
  [start.disabled, stop.disabled] = [true, false];
  stop.focus();
  drawChart(results);
  say('Building the DFA…');
}

export function setUpRace(): void {
  workload.append(...Object.keys(WORKLOADS).map((name) => new Option(name)));
  start.addEventListener('click', begin);
  stop.addEventListener('click', () => finish('Stopped.'));
  drawChart([]);
}
