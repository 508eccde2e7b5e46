// Generated input for the lexers.
import type { Random } from './workloads.js';

const SYLLABLES = 'ka ren to mil da ster no vi gu ber an ex size item list node'.split(' ');

function nameFrom(random: Random): string {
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
