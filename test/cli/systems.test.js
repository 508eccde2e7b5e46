// The command on transition systems, and on Walnut's files.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { nerode, scratch } from '../helpers/environment.js';
import { quickOrFull, range } from '../helpers/random.js';

/** From arcs such as `0 a 1`. */
function aut(...arcs) {
  const fields = arcs.map((arc) => arc.split(' '));
  const stateCount = 1 + Math.max(...fields.flatMap(([source, , target]) => [source, target]));
  return `des (0,${arcs.length},${stateCount})\n${fields.map(([p, action, q]) => `(${p},"${action}",${q})\n`).join('')}`;
}

/** Does `a` or `b`, any eight more, and then the first again in capitals. Comparing its traces takes 256 sets of states. */
function echo(...more) {
  const branches = ['a', 'b'].flatMap((first, index) => {
    const at = (step) => 10 * index + step + 1;
    const steps = range(8).flatMap((step) => ['a', 'b'].map((any) => `${at(step)} ${any} ${at(step + 1)}`));
    return [`0 ${first} 0`, `0 ${first} ${at(0)}`, ...steps, `${at(8)} ${first.toUpperCase()} 20`];
  });
  return aut(...branches, ...more);
}

const FILES = {
  'late.aut': aut('0 a 1', '1 b 2', '1 c 2'),
  'early.aut': aut('0 a 1', '0 a 2', '1 b 3', '2 c 3'),
  'busy.aut': aut('0 a 1', '1 log(1) 2', '2 tau 3', '3 b 4', '3 c 5'),
  'one.aut': echo(),
  'other.aut': echo('20 c 20'),
  'msd.txt': 'msd_2 {0,1}\n0 1\n1 0 -> 0\n',
  'lsd.txt': 'lsd_2 {0,1}\n0 1\n1 0 -> 0\n',
};

function inFolder(line) {
  const cwd = scratch();
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text);
  const { status, stdout, stderr } = nerode(line.split(' '), { cwd });
  return [status, stdout + stderr];
}

const CASES = [
  ['reduce busy.aut --hide /^log/ --bisimulation branching', 0, /^des \(0,3,3\)\n/],
  [
    'equiv busy.aut late.aut --bisimulation branching',
    1,
    /^not bisimilar: only \w+.aut has the trace "a" "[\w()]+"\n$/,
  ],
  ['equiv early.aut late.aut --bisimulation branching', 1, /^not bisimilar: their traces agree/],
  [
    'info busy.aut --hide log',
    0,
    /hidden steps +1\ndeadlocks +2\n.*--hide log matches no symbol; for "log\(1\)"/s,
  ],
  ['equiv busy.aut late.aut --hide log(1) --bisimulation branching', 0, /^bisimilar\n$/],
  [
    'equiv one.aut other.aut --bisimulation strong --max-states 60',
    1,
    /^not bisimilar: .*too costly.*--max-states/,
  ],
  ['equiv busy.aut late.aut --hide log(1) --bisimulation strong --json', 1, /"traces":"agree"/],
  ['equiv early.aut late.aut', 0, /^equivalent\n$/],
  ['reduce busy.aut --hide /^log/', 0, /^des \(0,5,5\)\n/],
  ['equiv re:/[a-c]x/ re:/[ac]?x/ --hide b', 0, /^equivalent\n$/],
  ['info late.aut --hide b,c', 0, /--hide b,c matches no symbol; for several names, repeat the flag/],
  ['info msd.txt', 0, /alphabet +"0 0" "0 1" "1 0" "1 1"\n/],
  ['equiv msd.txt lsd.txt', 0, /lsd.txt: its tracks are "lsd_2 \{0,1\}", but those of msd.txt are "msd_2/],
  ['info late.aut --hide /(/', 2, /Unterminated group/],
];

test.each(CASES.slice(0, quickOrFull(4, Infinity)))('%s', (line, status, output) => {
  expect(inFolder(line)).toEqual([status, expect.stringMatching(output)]);
});
