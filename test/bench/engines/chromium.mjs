// Runs a module in a page.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const executablePath = process.env.CHROME_BIN ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath });
const page = await browser.newPage();
await page.route("**/*", (route) => {
  const { pathname } = new URL(route.request().url());
  if (pathname === "/") return route.fulfill({ contentType: "text/html", body: "" });
  const script = fileURLToPath(new URL(`../../../dist${pathname}`, import.meta.url));
  return route.fulfill({ path: pathname === "/kernel.wasm" ? process.argv[2] : script });
});
await page.goto("http://localhost/");
// A browser that has just started keeps the processors busy for a while.
await page.waitForTimeout(1200);
const output = await page.evaluate(async () => {
  const { load } = await import("/runtime/index.js");
  let text = "";
  await load(await (await fetch("/kernel.wasm")).arrayBuffer(), { stdout: (more) => (text += more) });
  return text;
});
await browser.close();
process.stdout.write(output);
