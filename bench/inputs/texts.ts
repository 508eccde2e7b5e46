// Generated input for the lexers and the searches.
import type { Random } from './workloads.js';

const SYLLABLES = 'ka ren to mil da ster no vi gu ber an ex size item list node'.split(' ');

export function nameFrom(random: Random): string {
  const name = Array.from({ length: 1 + random(3) }, () => SYLLABLES[random(SYLLABLES.length)]).join('');
  return random(200) === 0 ? `${name}ß` : name;
}

const proseFrom = (random: Random): string =>
  Array.from({ length: 2 + random(8) }, () => nameFrom(random)).join(' ');

function repeated(length: number, piece: (index: number) => string): string[] {
  const pieces: string[] = [];
  for (let total = 0; total < length; total += pieces[pieces.length - 1].length)
    pieces.push(piece(pieces.length));
  return pieces;
}

/** Indented records, as an API would send them. */
export function jsonText(length: number, random: Random): string {
  const record = (id: number): object => ({
    id,
    name: nameFrom(random),
    active: random(2) === 0,
    score: random(1e6) / 100,
    tags: Array.from({ length: random(4) }, () => nameFrom(random)),
    about: `${proseFrom(random)}\n"${nameFrom(random)}"`,
    parent: random(3) === 0 ? null : { id: random(1e5), position: [random(360) - 180, random(1e4) / 1e3] },
  });
  return `[${repeated(length, (id) => JSON.stringify(record(id), null, 2)).join(',\n')}]\n`;
}

export function kotlinText(length: number, random: Random): string {
  const declaration = (): string => {
    const [f, a, b, c] = [0, 1, 2, 3].map(() => `${nameFrom(random)}${random(10)}`);
    return `/** ${proseFrom(random)} */
fun ${f}(${a}: List<Int>, ${b}: String? = null): Double {
    var ${c} = ${random(1000)}.5 // ${proseFrom(random)}
    for (index in 0 until ${a}.size) {
        if (${a}[index] >= 0x${random(4096).toString(16)} && ${b}?.get(0) != 'x') ${c} += ${a}[index] * 2
        else println("${proseFrom(random)} \${${a}[index]} of $${b}\\n")
    }
    return ${b}?.length?.toDouble() ?: ${c}
}

`;
  };
  return repeated(length, declaration).join('');
}

/** Lines of a log, whose tokens are short. */
export function logText(length: number, random: Random): string {
  const level = (): string => ['info', 'warn', 'debug'][random(3)];
  const line = (id: number): string =>
    `[2020-01-${1 + random(28)}] level=${level()} took=${random(100)}.${random(10)} path=/a/b${random(100)} note="request ${id} done"\n`;
  return repeated(length, line).join('');
}

export function sqlText(length: number, random: Random): string {
  const statement = (): string => {
    const [table, a, b] = [0, 1, 2].map(() => nameFrom(random).replace('ß', ''));
    return `-- ${proseFrom(random)}
SELECT t.${a}, count(*) AS "${b}" FROM ${table} t
WHERE t.${b} >= ${random(1000)}.5 AND ${a}->>'${b}' <> '${proseFrom(random)}' GROUP BY 1 LIMIT ${random(99)};
`;
  };
  return repeated(length, statement).join('');
}

/** ICU messages. */
export function messageText(length: number, random: Random): string {
  const message = (): string =>
    `${proseFrom(random)} {${nameFrom(random)}}, {count, plural, =0 {no ${nameFrom(random)}} one {# ${nameFrom(random)}} other {# ${proseFrom(random)}}} on {day, date, short}.\n`;
  return repeated(length, message).join('');
}

/** The rules of a nearley grammar. */
export function grammarText(length: number, random: Random): string {
  const rule = (): string => {
    const [a, b, c] = [0, 1, 2].map(() => nameFrom(random).replace('ß', ''));
    return `# ${proseFrom(random)}\n${a} -> ${b} _ "${c}" (%${c} | [a-z]:+):? {% ([x]) => x %}\n    | list[${b}, ","]\n`;
  };
  return repeated(length, rule).join('');
}

const pick = (random: Random, choices: readonly string[]): string => choices[random(choices.length)];
const digits = (random: Random, count: number, radix = 10): string =>
  Array.from({ length: count }, () => random(radix).toString(radix)).join('');
const dateFrom = (random: Random): string => new Date(1e12 + 864e5 * random(9000)).toISOString().slice(0, 10);
const addressFrom = (random: Random): string =>
  `${nameFrom(random)}.${nameFrom(random)}@${nameFrom(random)}.example`;
const uuidFrom = (random: Random): string =>
  [8, 4, 4, 4, 12].map((count) => digits(random, count, 16)).join('-');

const AGENTS = [
  'Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0',
  'Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/126.0.0.0 Safari/537.36',
  'Mozilla/5.0 (iPhone; CPU iPhone OS 17_5 like Mac OS X) AppleWebKit/605.1.15 Version/17.5 Mobile/15E148',
];

/** A web server's log, in the combined format. */
export function accessText(length: number, random: Random): string {
  const line = (): string => {
    const host = [0, 1, 2, 3].map(() => random(256)).join('.');
    const time = `${1 + random(28)}/Mar/2024:${10 + random(14)}:${10 + random(50)}:${10 + random(50)} +0000`;
    const path = `/${nameFrom(random)}/${random(5) === 0 ? uuidFrom(random) : `${nameFrom(random)}?page=${random(50)}`}`;
    const status = random(30) === 0 ? 500 + random(4) : pick(random, ['200', '200', '304', '404']);
    const agent = random(20) === 0 ? pick(random, ['curl/8.5.0', 'ExampleBot/2.1']) : pick(random, AGENTS);
    return `${host} - - [${time}] "${pick(random, ['GET', 'GET', 'POST'])} ${path} HTTP/1.1" ${status} ${random(9e4)} "-" "${agent}"\n`;
  };
  return repeated(length, line).join('');
}

/** Rows of customers, with one field in quotes. */
export function csvText(length: number, random: Random): string {
  const row = (id: number): string =>
    `${id},${nameFrom(random)},${addressFrom(random)},${dateFrom(random)},${random(1e7) / 100},"${proseFrom(random)}, ${nameFrom(random)}"\r\n`;
  return repeated(length, row).join('');
}

/** Articles of a web page. */
export function htmlText(length: number, random: Random): string {
  const article = (id: number): string => `<article id="post-${id}" class="${nameFrom(random)}">
  <h2>${proseFrom(random)}</h2>${random(4) === 0 ? `\n  <!-- ${proseFrom(random)} -->` : ''}
  <p>${proseFrom(random)} &amp; <em>${proseFrom(random)}</em>, ${proseFrom(random)}.
    <a class="more" href="https://${nameFrom(random)}.example/${nameFrom(random)}?id=${id}">${proseFrom(random)}</a></p>
</article>
`;
  return repeated(length, article).join('');
}

/** What people type into a form, a field to a line. */
export function fieldText(length: number, random: Random): string {
  const password = (): string =>
    `${nameFrom(random)}${pick(random, ['', 'X', 'Q!'])}${digits(random, random(4))}`;
  const padded = (): string => `  ${proseFrom(random)} `;
  const kinds = [addressFrom, addressFrom, dateFrom, uuidFrom, proseFrom, password, padded];
  return repeated(length, () => `${kinds[random(kinds.length)](random)}\n`).join('');
}
