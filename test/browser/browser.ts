import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, describe } from "vitest";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const FLAGS = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
const executablePath = process.env.CHROME_BIN || onPath.find(existsSync);

/** `open` loads a page in a fresh profile. Without a browser the tests are skipped, unless all tests are required. */
export function describeInBrowser(
  title: string,
  define: (open: (url: string, width?: number) => Promise<Page>) => void,
) {
  const isSkipped = !executablePath && !process.env.JLWASM_TEST_ALL;
  if (isSkipped) process.stderr.write(`Skipped the browser tests of ${title}: no Chromium on PATH or in CHROME_BIN.\n`);
  describe.skipIf(isSkipped)(title, () => {
    let browser: Browser;
    beforeAll(async () => {
      if (!executablePath) throw new Error("no Chromium on PATH or in CHROME_BIN");
      browser = await chromium.launch({ executablePath, args: FLAGS });
    }, 120_000);
    afterAll(() => browser?.close(), 120_000);
    define(async (url, width = 1000) => {
      const page = await browser.newPage({ viewport: { width, height: 700 } });
      page.setDefaultTimeout(60_000);
      await page.goto(url);
      return page;
    });
  });
}
