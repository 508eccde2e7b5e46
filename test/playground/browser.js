// Builds the playground, and opens it in Chromium at the width of a phone.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect } from 'vitest';
import { findProgram, ROOT, run } from '../helpers/environment.js';

/** For a `describe`. `onOpen` gets the page. No test may raise an error in it, or make it ask for anything. */
export function usePlayground(onOpen) {
  let folder, browser, page;
  const troubles = [];
  const address = () => pathToFileURL(join(folder, 'index.html')).href;

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'nerode-'));
    expect(run(process.execPath, ['scripts/build-playground.js', folder], { cwd: ROOT }).stderr).toBe('');
    browser = await chromium.launch({ executablePath: findProgram('chromium'), args: ['--disable-gpu'] });
    page = await browser.newPage({ viewport: { width: 360, height: 700 } });
    page.on('pageerror', (error) => troubles.push(error.message));
    page.on('request', (request) => /^(file|blob|data):/.test(request.url()) || troubles.push(request.url()));
    await page.goto(address());
    onOpen(page);
  }, 120_000);
  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true, force: true });
    expect(troubles).toEqual([]);
  });

  const eventually = (look) => expect.poll(look, { timeout: 60_000 });
  return {
    eventually,
    shows: (selector, text) =>
      eventually(() => page.locator(selector).allTextContents().then(String)).toMatch(text),
    /** Follows a link with these inputs. */
    follow: (inputs) => page.goto(`${address()}#${new URLSearchParams(inputs).toString()}`),
    idle: () => eventually(() => page.locator('[aria-busy=true]:visible').count()).toBe(0),
    async drop(name, bytes) {
      const dataTransfer = await page.evaluateHandle(
        ([ownName, own]) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([Uint8Array.from(own)], ownName));
          return transfer;
        },
        [name, [...bytes]],
      );
      await page.dispatchEvent('main', 'drop', { dataTransfer });
    },
    /** Clicks, and returns the name and the text of the file that this saves. */
    async saved(selector) {
      const [download] = await Promise.all([page.waitForEvent('download'), page.click(selector)]);
      return [download.suggestedFilename(), readFileSync(await download.path(), 'utf8')];
    },
  };
}
