// The jobs that people bring to the playground, and the ways in which it could mislead them.
import { equivalent } from 'nerode';
import { parse } from 'nerode/formats';
import { compileRegex } from 'nerode/regex';
import { describe, expect, test } from 'vitest';
import { lacks } from '../helpers/environment.js';
import { usePlayground } from './browser.js';

const KEYWORDS = '.*(select|insert|update|delete|drop).*';

describe.skipIf(lacks('chromium'))('the playground', () => {
  let page;
  const { drop, eventually, follow, idle, saved, shows } = usePlayground((opened) => (page = opened));
  const press = (place, text) => page.locator(place).getByRole('button', { name: text }).click();

  test.each([
    [String.raw`/^\d+$/`, String.raw`/\d+/`, /equivalent\./],
    [String.raw`\d+(?=px)`, String.raw`\d+(?=em)`, /equivalent, for neither accepts anything/],
  ])('says that %s and %s differ in a search, if not on whole texts', async (first, second, onWholeTexts) => {
    await follow({ first, second });
    await shows('#comparison .good', onWholeTexts);
    await shows('#comparison', /On whole texts, they are equivalent.*In a search, though, they differ on "/);
    await shows('#about', /from end to end/);
    await press('#comparison', 'Search instead');
    await shows('#comparison', /^✗ In a search, they differ.*On whole texts, though, they are equivalent/);
    await shows('#about', /a search for the regex/);
  });

  test('says so of a word too, and only where the two meanings differ', async () => {
    await follow({ first: '/b+/', second: '/bb*/', word: 'abc' });
    await shows('#verdict', /On whole texts, it rejects "abc".*In a search, though, it accepts/);
    await idle();
    expect(await page.textContent('#comparison')).toBe('✓ On whole texts, they are equivalent.');
  });

  test('reads a paste from code as the literal in it, and shows which part of a slow text repeats', async () => {
    await follow({ first: String.raw`/^(\w+\s?)*$/;` });
    await shows('#first-message pre', /^\/\^\(\\w\+\\s\?\)\*\$\/$/);
    await shows('#slow .bad', /exponentially/);
    const [pump] = await page.locator('#slow mark').allTextContents();
    expect(pump).toMatch(/^"\w+"\.repeat\(n\)$/);
    await follow({ first: String.raw`line.replace(/\s+$/g, '')` });
    await shows('#slow .bad', /all its matches.*the square of the length/);
  });

  test('calls no line of code linear while it may mean another regex', async () => {
    await follow({ first: String.raw`re.compile(r"^(\w+\s?)*$")` });
    await shows('#slow', /no verdict yet/);
    await press('#first-message', 'Read that instead');
    await shows('#slow .bad', /exponentially/);
    await page.goBack();
    await eventually(() => page.inputValue('#first')).toMatch('re.compile');
    await follow({ first: '/a+b/', syntax: 'textbook' });
    await shows('#first-message .doubt', /\+ is union/);
  });

  test('names the symbol of a word that a table lacks', async () => {
    await follow({ first: 'state,0,1\n->p,q,p\n*q,q,p', word: '1 0' });
    await shows('#verdict', 'It rejects "1 0", for " " is not in its alphabet.');
  });

  test('takes a bare pattern as new RegExp would', async () => {
    await follow({ first: String.raw`^\d{3}\-\d{4}$`, word: '555-1234' });
    await shows('#verdict', /it accepts "555-1234"/);
    await follow({ first: 'a, ', second: 'a,', word: 'a, ' });
    await shows('#verdict', /it accepts "a, "/);
    await shows('#comparison', /they differ on "a,"/);
    await follow({ first: String.raw`\p{Lu}`, word: 'É' });
    await press('#first-message', 'Add the flag u');
    await shows('#verdict', /it accepts "É"/);
  });

  test('takes the word ε for the empty word, in textbook syntax only', async () => {
    await follow({ first: '(a+b)*', word: 'ε', syntax: 'textbook' });
    await shows('#verdict', /It accepts the empty word/);
    await follow({ first: '/a*/', word: 'ε' });
    await shows('#verdict', /it rejects "ε"/);
  });

  test('makes a button of each option that a message names, and a link keeps the choice', async () => {
    await follow({
      first: 'start: q0\naccept: q3\nq0 -0-> q1\nq0 -1-> q2\nq1 -0,1-> q3\nq2 -0-> q3\nq2 -1-> q3',
    });
    await shows('#about', /may not be read as you meant/);
    await press('#first-message', 'lists: true');
    await shows('#after', /Minimal DFA: 3 states/);
    await page.reload();
    await shows('#after', /Minimal DFA: 3 states/);
    await press('#first-message', 'lists: true ✕');
    await shows('#after', /No states merge/);

    await follow({ first: 'p -a-> q\nq -b-> p' });
    await press('#first-message', 'start: "p"');
    await shows('#first-message', /no state is marked with \* or named in a line final: NAME, so no word/);
    await follow({ first: 'q1 -0,1-> q3' });
    await shows('#first-message', /One line is read as a regex/);
    await follow({ first: 'tap\ntop', word: 'top' });
    await press('#first-message', "format: 'words'");
    await shows('#verdict', /It accepts "top"/);
    await follow({ first: '(?P<digit>[0-9])', word: '7' });
    await press('#first-message', "syntax: 're2'");
    await shows('#verdict', /it accepts "7"/);
    await follow({ first: '[ab]*a[ab]{30}' });
    await shows('#no-results', /states, which is more than this page allows\.$/);
  });

  test('says when dead states are dropped, and escapes what cannot be seen', async () => {
    await page.selectOption('#examples', 'A list of arcs');
    await shows('#after figcaption', /3 states.*Dropped as dead, for no word is accepted from there: \{q4\}/);
    await follow({ first: String.raw`/a\u00a0\u200b|b/`, second: '/b/' });
    await shows('#comparison', String.raw`differ on "a\u00a0\u200b"`);
  });

  test('shows a sign of work while it lays out a picture, and new input cancels that', async () => {
    await follow({ first: KEYWORDS });
    await shows('#nfa figcaption', /NFA: 31 states/);
    await page.fill('#word', 'backdrop');
    await shows('#verdict', /it accepts "backdrop"/);
    const sign = await page.$eval('#before', (figure) => getComputedStyle(figure, '::after').content);
    expect(sign).toBe('"Laying out the picture…"');
    const busy = page.workers();
    await page.fill('#first', 'ab');
    await shows('#before figcaption', /3 states/);
    await idle();
    await eventually(() => busy.some((worker) => !page.workers().includes(worker))).toBe(true);
  });

  test('paints a round on the picture that it has, with two colours to a state when they run out', async () => {
    await follow({ first: '/xabcdefghij|yabcdefghij/' });
    await shows('#after figcaption', /12 states/);
    await idle();
    const picture = await page.$('#before svg');
    const fills = () =>
      picture.$$eval('.node > [fill]', (shapes) => shapes.map((shape) => shape.getAttribute('fill')).join());
    const last = await fills();
    expect(last).toContain('url(#');
    await page.press('#round', 'Home');
    expect([await picture.evaluate((svg) => svg.isConnected), (await fills()) === last]).toEqual([
      true,
      false,
    ]);
  });

  test('scrolls a wide table by itself, with its row names in view', async () => {
    await follow({ first: '/abcdefghijklmn/' });
    await shows('#before figcaption', /15 states/);
    const table = page.locator('section:has(> h2:text("Pairs")) .scroll');
    await table.evaluate((frame) => (frame.scrollLeft = 10_000));
    const [frame, name] = await Promise.all([
      table.boundingBox(),
      table.locator('th[scope=row]').first().boundingBox(),
    ]);
    expect(await table.evaluate(({ scrollLeft }) => scrollLeft)).toBeGreaterThan(360);
    expect(Math.abs(name.x - frame.x)).toBeLessThan(2);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  });

  test('gives back, by Back, the input that an example or a file replaced', async () => {
    await page.fill('#first', 'my own|work');
    await page.selectOption('#examples', 'Taps and tops');
    await drop('other.txt', Buffer.from('/other/\n'));
    await eventually(() => page.inputValue('#first')).toBe('/other/\n');
    await page.goBack();
    await eventually(() => page.inputValue('#first')).toMatch('taps');
    await page.goBack();
    await eventually(() => page.inputValue('#first')).toBe('my own|work');
    await shows('#nfa figcaption', /NFA: 11 states/);
  });

  test('saves a picture, and the minimal automaton in each format', async () => {
    await follow({ first: '/(a|b)*abb/' });
    await shows('#after figcaption', /4 states/);
    const [name, svg] = await saved('#after button:text("Save picture")');
    expect([name, svg.match(/class="node"/g).length]).toEqual(['minimal.svg', 4]);
    expect(svg).toMatch(/^<svg[^>]* xmlns="http:\/\/www.w3.org\/2000\/svg"/);
    for (const format of await page.$$eval('#format option', (options) =>
      options.map(({ value }) => value),
    )) {
      await page.selectOption('#format', format);
      const [file, text] = await saved('#save');
      const minimal = parse(text, { name: file });
      expect([minimal.stateCount, equivalent(minimal, compileRegex('(a|b)*abb'))]).toEqual([4, true]);
    }
  });

  test("gives the library's message for a file that is not text, and keeps the input", async () => {
    await follow({ first: '/kept/' });
    await drop(
      'photo.png',
      Buffer.from('89504e470d0a1a0a0000000d49484452000000010000000108060000001f15c489', 'hex'),
    );
    await shows('#first-file', /^photo.png: this is a picture/);
    expect(await page.inputValue('#first')).toBe('/kept/');
    await drop('noise', Buffer.from('0100ff02030004fe', 'hex'));
    await shows('#first-file', /^noise: this is a binary file/);
    await drop('old.csv', Buffer.from(',é\n->*p,p\n', 'latin1'));
    await press('#first-file', "encoding: 'windows-1252'");
    await page.fill('#word', 'éé');
    await shows('#verdict', /It accepts "éé"/);
  });
});
