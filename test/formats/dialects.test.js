import { readFileSync } from 'node:fs';
import {
  counterexample,
  countWords,
  equivalent,
  isSubset,
  minimize,
  subsetCounterexample,
  words,
} from 'nerode';
import { parse, serialize } from 'nerode/formats';
import { describe, expect, test } from 'vitest';
import { fixture } from '../support/environment.js';
import { expectError } from '../support/expect.js';
import { endsInAbb } from '../support/textbook.js';

/** The words of a finite automaton, and the warnings that reading it gave. */
function read(text, options) {
  const warnings = [];
  const automaton = parse(text, { ...options, onWarning: (message) => warnings.push(message) });
  return { words: Array.from(words(automaton), (word) => word.join(' ')), warnings };
}

function checkDialects(format, readings, refusals) {
  test.each(readings)('reads %j', (text, expected, options = {}, warning = null) => {
    expect(read(text, { format, ...options })).toEqual({
      words: expected,
      warnings: warning ? [expect.stringMatching(warning)] : [],
    });
  });
  test.each(refusals)(
    'refuses %j',
    (text, code, message) => void expectError(() => parse(text, { format }), code, message),
  );
}

describe('att', () => {
  checkDialects(
    'att',
    [
      ['', []],
      ['5\n5 2000000000 a\n2000000000', ['', 'a']],
      ...['@0@', '<eps>', '<epsilon>', '<EPS>', 'ε'].map((epsilon) => [
        `0 1 ${epsilon} ${epsilon}\n1 2 a a\n2`,
        ['a'],
      ]),
      ['0 1 0\n1 2 1\n2', ['1'], {}, /line 1: .*0 is read as epsilon.*zero: 'symbol'/],
      ['0 1 0\n1 2 1\n2', ['0 1'], { zero: 'symbol' }],
      ['0 1 0 0\n1 2 a a\n2', ['0 a']],
      ['0 1 0\n1 2 7\n2', ['x'], { symbols: '<e> 0\nx 7\n' }],
      ['0\t1\t \t \n1\t2\t@_SPACE_@\t@_SPACE_@\n2\t0.0\n', ['   ']],
      ['0 1 a\n0 2 b 0\n1\n2 Infinity', ['a']],
      ['0\t1\t \ta\n1\t2\t \n2', ['   '], { project: 'input' }],
      ['0 1 0 0 0.0\n1', ['0'], { ignoreWeights: true }],
      ['0 1 1\n1', ['1'], { symbols: '<eps> 0\n0 1\n1 2' }, /both a name and a number/],
      ['0 1 a 0\n1', ['a'], { fourthColumn: 'weight' }],
      ['0 1 a b 3\n1', ['b'], { project: 'output', ignoreWeights: true }],
      ['0 1 a a\n1 2 b c\n2 3 d d\n3 4 e\n4', ['a c d e'], { project: 'output' }],
      ['0 1 a a\n1 2 b b\n2', ['a b'], { project: 'output' }],
      ['0 1 a\n1\n--\n0 1 b\n1\n--\n', ['b'], { section: 2 }],
    ],
    [
      ['0 1 a 0\n1', 'PARSE', /line 1: the fourth column.*fourthColumn/],
      ['0 1 a a\n1 2 a b', 'UNSUPPORTED', /line 2: this is a transducer.*project/],
      ['0 1 a\n1 0.5', 'UNSUPPORTED', /line 2: .*weighted.*ignoreWeights/],
      ['0 1 @P.CASE.NOM@', 'UNSUPPORTED', /line 1: .*flag diacritic/],
      ['0\n--\n0', 'UNSUPPORTED', /line 2: .*several automata.*section/],
      ['0 1 a\nq1 2 b', 'PARSE', /line 2: "q1" stands where a state should/],
      ['0\t1\ta\t \n1', 'UNSUPPORTED', /transducer, which maps "a" to " "/],
      ['0 1.5 a', 'PARSE', /line 1: "1.5"/],
      ['0 1 a a 0 0', 'PARSE', /at most five fields/],
    ],
  );
});

describe('mata', () => {
  checkDialects(
    'mata',
    [
      ['# note\n@NFA\n%Alphabet b a\n%Initial 0\n%Initial 1\n%Final 2\n0 a 2\n1 b 2', ['b', 'a']],
      ['@NFA-explicit\n%Initial q0\n%Final q1\nq0 10 q1\nq0 000010 q1', ['000010', '10']],
      ['@NFA-explicit\n%Initial "q 0"\n%Final \\\n q2\n"q 0" e q1\nq1 "a\\"" q2\n%Epsilon e', ['a"']],
      ['@NFA-explicit\n%Initial q0\n%Final !q0 & !q2\nq0 a q1\nq0 b q2\nq0 c q3', ['a', 'c']],
      ['@NFA-explicit\n%Final\nq0 a q1', [], {}, /no state is %Initial/],
      ['@NFA-bits\n%Initial q0\n%Final \\true\nq0 a1&!(a2|false) q1\nq1 \\false \\true', ['', 'a1&!a2']],
    ],
    [
      ['@AFA-bits\n', 'UNSUPPORTED', /line 1: "@AFA-bits"/],
      ['@NFA\n@NFA\n', 'UNSUPPORTED', /line 2: .*several automata/],
      ['@NFA\n%Initial q0 & q1', 'UNSUPPORTED', /line 2: .*alternating/],
      ['@NFA\n%Alphabet a\n0 b 1', 'PARSE', /line 3: the symbol "b"/],
      ['@NFA-bits\nq0 (a1 & ) q1', 'PARSE', /line 2: .*not a Boolean formula/],
      ['@NFA\n%Final 1 # not 0', 'PARSE', /line 2: a comment/],
      ['@NFA\n0 a', 'PARSE', /line 2: a transition is/],
    ],
  );

  const bits = (...formulas) =>
    parse(`@NFA-bits\n%Initial q0\n%Final q1\n${formulas.map((formula) => `q0 ${formula} q1`).join('\n')}`);

  test('formulas compare by meaning, over any number of bits', () => {
    expect(equivalent(bits('\\true'), bits('a7', '!a7 & x', '!(x | a7)'))).toBe(true);
    const all = Array.from({ length: 64 }, (_, bit) => `a${bit}`);
    const [narrow, wide] = [bits(all.join(' & ')), bits(all.slice(1).reverse().join('&'))];
    expect(isSubset(narrow, wide)).toBe(true);
    const word = subsetCounterexample(wide, narrow);
    expect([wide.accepts(word), narrow.accepts(word)]).toEqual([true, false]);
    expect(equivalent(parse(serialize(minimize(wide), 'mata')), wide)).toBe(true);
  });
});

describe('jflap', () => {
  const drawing = (label) =>
    `<structure><type>fa</type><state id="0"><initial/></state><state id="1"><final/></state>\n<transition><from>0</from><to>1</to><read>${label}</read></transition></structure>`;
  checkDialects(
    'jflap',
    [
      [drawing(''), ['']],
      [drawing('&lt;b'), ['< b']],
      [drawing('[a-c]'), ['a', 'b', 'c']],
      [drawing('a,b'), ['a , b'], {}, /line 2: the label "a,b" .*lists: true/],
      [drawing('a, b'), ['a', 'b'], { lists: true }],
      [drawing('[a-bA-B]'), ['a', 'b'], {}, /"\[a-bA-B\]" is read as the range \[ab\].*classes: true/],
      [drawing('[a-bA-B]'), ['A', 'B', 'a', 'b'], { classes: true }],
      [drawing('other'), ['o t h e r'], {}, /"other" is read as one word/],
      [drawing('a').replace('<initial/>', ''), ['a'], { start: 'q0' }],
    ],
    [
      [drawing('a').replace('<initial/>', ''), 'PARSE', /no start state.*start: "q0"/],
      [drawing('a').replace('>fa<', '>pda<'), 'UNSUPPORTED', /line 1: .*pushdown/],
      [drawing('a').replace('<to>1', '<to>2'), 'PARSE', /line 2: no state has the id "2"/],
      [drawing('a').slice(0, -3), 'PARSE', /line 2: the XML is malformed/],
      ['<a>'.repeat(100_000), 'LIMIT', /nests too deeply/],
    ],
  );

  test('gives every state a place of its own', () => {
    const places = serialize(endsInAbb, 'jflap').match(/<x>.*<\/y>/g);
    expect(new Set(places).size).toBe(5);
  });
});

describe('dot', () => {
  checkDialects(
    'dot',
    [
      [
        'digraph { node [shape=doublecircle]; b c; node [shape=circle]; i [shape=point]; i -> a; a -> {b c} [label=x]; b -> c [label=ε] }',
        ['x'],
      ],
      [
        'digraph { __start0 -> a; __start1 -> b; b [peripheries=2]; a -> b [label="F(x,y)"] }',
        ['', 'F(x,y)'],
      ],
      [
        'digraph { "" -> a; b [shape=doublecircle]; a -> b [label="0,1"] }',
        ['0,1'],
        {},
        /"0,1" is read as one symbol.*lists/,
      ],
      ['digraph { "" -> a; b [shape=doublecircle]; a -> b [label="0,1"] }', ['0', '1'], { lists: true }],
      [
        'digraph { start -> a; {rank=same; a; b}; b, c [shape=doublecircle]; a -> b, c [label="x" + "\\\ny"][color=red] }',
        ['xy'],
      ],
      [
        'digraph { start -> a; b [shape=doublecircle]; x [style=invis]; x -> b [style=invis]; b -> a [label=y, dir=back] }',
        ['y'],
      ],
      ['digraph { start -> a; b [shape=doublecircle]; a -> b [label="\\lambda"] }', ['']],
      ['digraph { init -> b [label=start]; b [shape=doublecircle] }', ['start'], { start: 'init' }],
      ['digraph { start -> a; a [shape=doublecircle] }', [''], { start: 'x' }, /marks its own start/],
      ['digraph { a -> b [label="coin / beep"] }', ['', 'coin/beep'], { start: 'a' }],
      [
        'digraph { start -> a; a [shape=doublecircle] }\ndigraph { start -> a -> b [label=""] }',
        [''],
        { section: 1 },
      ],
    ],
    [
      ['digraph {\n a -> b [label="x/y"] }', 'PARSE', /no start state/],
      ['digraph { start -> a\n a -> b; b [shape=doublecircle] }', 'PARSE', /line 2: an edge has no label/],
      ['digraph { start -> a; a -> b [label="x/y"]\n b -> a [label=z] }', 'PARSE', /line 2: .*Mealy/],
      ['digraph { }\ndigraph { }', 'UNSUPPORTED', /line 2: .*several automata/],
      ['graph { a -- b }', 'UNSUPPORTED', /undirected/],
      ['digraph {\n a -> }', 'PARSE', /line 2: /],
    ],
  );

  test('Moore machines minimize by output, and are written back as records', () => {
    const moore = (outputs) =>
      parse(
        `digraph { __start0 -> s0; ${outputs.map((output, i) => `s${i} [shape=record, label="{ s${i} | ${output} }"]; s${i} -> s${(i + 1) % 4} [label=a]`).join('\n')} }`,
      );
    const minimal = minimize(moore([0, 'on', 0, 'on']));
    expect(serialize(minimal, 'dot')).toContain('label="\\{s0,s2\\}|0"');
    expect(counterexample(parse(serialize(minimal, 'dot')), moore([0, 'on', 0, 'off'])).word).toEqual([
      'a',
      'a',
      'a',
    ]);
  });

  test('Mealy machines minimize by behaviour, and are written back without accepting states', () => {
    const mealy = parse(
      'digraph { __start0 -> p; p -> q [label="a / 0"]; q -> p [label="a/0"]; p -> p [label="b/1"]; q -> q [label="b/1"] }',
    );
    const text = serialize(minimize(mealy), 'dot');
    expect([
      parse(text).stateCount,
      parse(text).kind,
      text.includes('doublecircle'),
      countWords(mealy, 2),
    ]).toEqual([1, 'mealy', false, 4n]);
  });
});

describe('table', () => {
  checkDialects(
    'table',
    [
      ['δ,a,ε\n→p,{q,r},\nq,-,r\n*r,,', ['a']],
      ['state;a;b\n->*p;"{q, r}";∅\nq;;\n*r;;', ['', 'a']],
      [',,a\n->,p,q\n*,q,', ['a']],
      ['| | a |\n|:-|:-:|\n| → p | q |\n| \\*q | — |', ['a']],
      ['     a  b\n->p     q\n *q', ['b']],
      ['0 1\n->0 - 1\n1* - -', ['1']],
      ['My DFA table\n\nfoo 0 1\n1 - -\n->*0 - -', [''], {}, /"My DFA table" is taken for a title/],
      ['My DFA table\nfoo 0 1\n1 - -\n->*0 - -', [''], {}, /line 2: .*if it is the header/],
      ['Parity automaton\nq 1 2\n->1 2 -\n*2 - -', ['1'], {}, /"Parity automaton" is taken for a title/],
      ['      0  1\n   A  B  D\n-> B  -  D\n * D  -  -', ['1']],
      ['state,coin\n->Door closed,Door open\n*Door open,', ['coin']],
      ['    | a  b\n----+-----\n->p |    q\n*q  |', ['b']],
      ['state  *  >\n->p    q  -\n*q     -  -', ['*']],
      [',>,<\n->p,q,\n*q,,', ['>']],
      ['state,a,b\n->,p,,q\n*,q,,', ['b']],
      ['state,0-1\n->p,q\n*q,', ['0', '1'], { classes: true }],
      ['| | a |\n|-|-|\n| → *p* | q |\n| *q | |', ['a']],
      ['Title,,\n\nfoo,0,1\n*1,,\n->0,,1', ['1']],
      ['\t[0-1]\n->p\tq\n*q\t', ['0', '1']],
      ['q,a\np,r\n*r,', ['a'], { start: 'p' }],
    ],
    [
      ['state,0,1\nA,B,C\n->B,B,D\n*D,B,B', 'PARSE', /line 2: the target "C"/],
      [',a\n->p,q', 'PARSE', /line 2: the target "q" has no row/],
      [',a\nq,typo\n->*p,q', 'PARSE', /line 2: the target "typo"/],
      [',a\n->p,p\np,p', 'PARSE', /line 3: state "p" has a second row/],
      [',a\n->p,p,p', 'PARSE', /line 2: this row has 2 cells/],
      [',a\n*p,p', 'PARSE', /no start state; put ->/],
      [',a,a\n->p,p,p', 'PARSE', /line 1: .*"a" twice/],
    ],
  );
});

describe('a file saved another way reads the same', () => {
  const table = parse(readFileSync(fixture('abb.table'), 'utf8').replaceAll('b', '€'));
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const SAVINGS = {
    'with a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
    'as a string with a byte-order mark': (text) => `\ufeff${text}`,
    'in UTF-16LE': (text) => utf16(`\ufeff${text}`),
    'in UTF-16BE': (text) => utf16(`\ufeff${text}`).swap16(),
    'in UTF-16 without a mark': utf16,
    'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
    'with CR': (text) => text.replaceAll('\n', '\r'),
    'with blank lines and trailing spaces': (text) => `\n${text.replaceAll('\n', '  \n\n')}`,
    'without a last line end': (text) => text.trimEnd(),
  };

  describe.each(['json', 'att', 'words', 'table', 'dot', 'jflap', 'mata'])('%s', (format) => {
    const automaton = format === 'words' ? parse('prix\n€uro\nsalt', { format }) : table;
    const text = serialize(automaton, format);
    const options = format === 'words' ? { format } : {};

    test.each(Object.keys(SAVINGS))('%s', (saving) => {
      expect(counterexample(parse(SAVINGS[saving](text), options), automaton)).toBeNull();
    });

    test('in Windows-1252, once the error has named the option', () => {
      const bytes = Buffer.from(text.replaceAll('€', '\x80').replace('→', '>'), 'latin1');
      expectError(
        () => parse(bytes, { format }),
        'PARSE',
        /line \d+: the text is not UTF-8.*encoding: 'windows-1252'/,
      );
      expect(counterexample(parse(bytes, { format, encoding: 'windows-1252' }), automaton)).toBeNull();
    });
  });
});

test('UTF-16 without a mark is read in any script', () => {
  expect(parse(Buffer.from('привет\nсобака\n', 'utf16le'), { format: 'words' }).accepts('собака')).toBe(true);
});

test('a format that cannot be told is said to be so', () => {
  for (const text of ['', 'a\n>b', 'apple\npear', '1\n2\n3'])
    expectError(() => parse(text), 'PARSE', /format cannot be told/);
  expectError(() => parse(Uint8Array.of(0xd6, 0xfd, 0xb2, 0x7e, 6)), 'UNSUPPORTED', /fstprint/);
  expect(parse('{"start": "A", "accepting": ["A"], "transitions": {"A": {"a": "A"}}}').accepts('aa')).toBe(
    true,
  );
});
