import { Dfa } from 'nerode';
import { serialize } from 'nerode/formats';
import { describe, expect, test } from 'vitest';
import { lacks } from '../helpers/environment.js';
import { usePlayground } from './browser.js';

describe.skipIf(lacks('chromium'))('the playground', () => {
  let page;
  const { drop, idle, shows } = usePlayground((opened) => (page = opened));

  test('starts on an example, fits a narrow screen, and steps through the rounds by keyboard', async () => {
    await shows('#blocks', /^Round 2: \{A, C\} \{B\} \{D\} \{E\}/);
    await shows('#after figcaption', /4 states/);
    await idle();
    await shows('#verdict', /It accepts "aabb"/);
    await shows('#comparison', /differ on "bb": the first rejects it/);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
    expect(await page.locator('#before [fill="#f7d488"]').count()).toBe(2);
    await page.press('#round', 'Home');
    await shows('#blocks', /^Round 0: \{A, B, C, D\} \{E\}/);
    expect(await page.locator('#before [fill="#f7d488"]').count()).toBe(4);
  });

  test('shows an error at its line', async () => {
    await page.fill('#first', '   a\n->p  q\n*q  typo');
    await shows('#first-message', /line 3: the target "typo"/);
    await page.press('#first-message button', 'Enter');
    expect(await page.$eval('#first', (box) => box.value.slice(box.selectionStart, box.selectionEnd))).toBe(
      '*q  typo',
    );
    await page.fill('#first', '/a(b/');
    await shows('#first-message', /unterminated group/);
    await idle();
    expect(await page.isVisible('#results')).toBe(false);
    await page.fill('#first', '');
    await shows('#no-results', /Type a regex/);
    await idle();
    expect([await page.textContent('#verdict'), await page.textContent('#comparison')]).toEqual(['', '']);
  });

  test('offers textbook syntax, and draws the three stages, which can be enlarged', async () => {
    await page.fill('#first', '(0+1)*01');
    await page.click('#first-message .doubt button');
    await page.waitForURL(/syntax=textbook/);
    await page.reload();
    await shows('#nfa figcaption', /^NFA: 5 states/);
    await shows('#before figcaption', /^Subset construction: 4 states/);
    await shows('#after figcaption', /^Minimal DFA: 3 states/);
    await shows('#sections', /fall into 3 classes/);
    await page.press('#nfa button:text("Enlarge")', 'Enter');
    const widthIn = async (id) => (await page.locator(`#${id} svg`).boundingBox()).width;
    await page.press('#zoom', 'End');
    expect(await widthIn('enlarged')).toBeGreaterThan(4 * (await widthIn('nfa')));
    await page.keyboard.press('Escape');
    await page.fill('#first', 'ε');
    await shows('#after', /1 state,.*the DFA above/);
    await page.selectOption('#syntax', 'javascript');
  });

  test('shows a slow input, for a regex that has one', async () => {
    await page.fill('#first', '/^x(a+)+$/');
    await shows('#slow', /exponentially.*"xa*" \+ "a+".repeat\(n\)/);
    await shows('#slow mark', 'a+');
    await page.fill('#first', '/^a+$/');
    await shows('#slow', /linear time/);
    await page.fill('#first', '/(/');
    await shows('#first-message', /unterminated/);
    await idle();
    expect(await page.isVisible('#slow-card')).toBe(false);
  });

  test('keeps text as text, and a link carries the input', async () => {
    const name = '<img src=x id=planted>';
    await page.fill(
      '#first',
      serialize(
        Dfa.from({ start: name, accepting: [name], transitions: { [name]: { [name]: name } } }),
        'json',
      ),
    );
    await page.fill('#word', name);
    await shows('#verdict', /accepts "<img/);
    await page.reload();
    for (const selector of ['#verdict', '#before', '#sections']) await shows(selector, name);
    expect(await page.locator('#planted').count()).toBe(0);
  });

  test('takes a dropped file, and a pattern too large to draw', async () => {
    await drop('words.nerode', serialize(Dfa.fromWords(['tap', 'top']), 'binary'));
    await page.fill('#second', 't[ao]p');
    await shows('#comparison', /equivalent/);
    await page.fill('#first', '[ab]*a[ab]{9}');
    await shows('#after', /1,024 states.*No picture/);
  });

  test('races the variants, and can stop', async () => {
    await page.click('#show-race');
    await page.selectOption('#workload', { index: 1 });
    await page.click('#start');
    await shows('#chart', /auto[\d,.]+ ms15,631 states left/);
    await page.keyboard.press('Enter');
    await shows('#status', 'Stopped.');
  });
});
