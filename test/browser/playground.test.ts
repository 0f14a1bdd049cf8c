import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { load } from "../../dist/runtime/index.js";
import { COMMAND, Folder, inProject } from "../support/folder.js";
import { describeInBrowser } from "./browser.js";

const folder = new Folder();

describeInBrowser("the playground", (open) => {
  let server: ChildProcess;
  let url: string;
  let page: Page;

  const status = (text: string, on = page) => on.locator("#status", { hasText: text }).waitFor();
  const output = (on = page) => on.locator("#output").textContent();

  async function type(source: string) {
    await page.getByRole("textbox", { name: "Julia program" }).focus();
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.insertText(source);
  }

  async function run(source: string, ending = "Finished") {
    await type(source);
    await page.keyboard.press("ControlOrMeta+Enter");
    await status(ending);
    return output();
  }

  beforeAll(async () => {
    const child = spawn(process.execPath, [COMMAND, "playground", "--port", "0"]);
    server = child;
    url = String(await once(child.stdout, "data")).match(/http:\S+/)?.[0] ?? "";
    page = await open(url);
    await status("Finished");
  }, 180_000);
  afterAll(() => server?.kill());

  test("is served on loopback, and nothing else is", async () => {
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    expect((await fetch(`${url}..%2flibrary.bin`)).status).toBe(404);
    expect(folder.attempt(process.execPath, COMMAND, "playground", "--port", new URL(url).port).stderr).toContain(
      "in use",
    );
    folder.jlwasm("playground", "--static", "site");
    expect(readdirSync(folder.path("site"))).toEqual(readdirSync(inProject("dist/playground")));
  });

  test("runs an edited program, and shows its output as text", async () => {
    expect(await run('println("<img src=x> ", sum(1:10))')).toBe("<img src=x> 55\n");
    expect(await page.locator("#figures").innerText()).toMatch(
      /Module\s+[\d.]+ k?B\s+Compile\s+[\d.]+ m?s\s+Run\s+[\d.]+ m?s/,
    );
  });

  test("runs macros and tasks", async () => {
    await run("macro twice(x) :(2 * $(esc(x))) end; println(fetch(@async @twice 21))");
    expect(await page.locator("#output").innerText()).toContain("42");
  });

  test("shows an error at its line", async () => {
    await type("x = 1\ny = ) + 2\nz = 3");
    await page.locator(".cm-line:nth-child(2) + .finding.error").waitFor();
    expect(await run("xs = [1, 2]\nf(i) = xs[i]\nprintln(f(3))", "Failed")).toContain("in f at main.jl:2");
    expect(await page.locator(".cm-line:has(.cm-lintRange-error)").allInnerTexts()).toEqual(["f(i) = xs[i]"]);
    expect(await page.locator(".finding").innerText()).toContain("BoundsError");
  });

  test("stops an endless loop, even one that prints", async () => {
    await run('while true println("again") end', "Running");
    await page.getByText("too much output").waitFor();
    await page.getByRole("button", { name: "Stop" }).click();
    await status("Stopped");
    expect(await run("print(1 + 1)")).toBe("2");
  });

  test("shows each stage, by keyboard, and offers the module", async () => {
    await type("export triple\ntriple(x::Float64) = 3x");
    await page.getByRole("tab", { name: "Output" }).focus();
    for (const text of [
      "\\(export triple\\)",
      "\\*\\(3, x\\)",
      "f64.mul\\(3.0, x\\)::Float64",
      "f64.mul %0",
      '\\(export "triple"',
    ]) {
      await page.keyboard.press("ArrowRight");
      await page.locator("#stage", { hasText: new RegExp(text) }).waitFor();
    }
    const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Download .wasm").click()]);
    expect((await load(readFileSync(await download.path()))).triple(2)).toBe(6);
  });

  test("makes a link that carries the program and its overflow mode to a narrow screen", async () => {
    await type('x = typemax(Int); print("é ", x + 1)');
    await page.getByRole("combobox", { name: "Overflow" }).selectOption("promote");
    await page.getByText("Copy link").click();
    await page.waitForURL(/#.*code=/);
    const phone = await open(page.url(), 360);
    await status("Ready", phone);
    await phone.getByRole("button", { name: "Run" }).click();
    await status("Finished", phone);
    expect(await output(phone)).toBe("é 9223372036854775808");
    expect(await phone.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    await phone.close();
  });

  test("runs every example", async () => {
    await page.getByRole("tab", { name: "Output" }).click();
    const titles = await page.locator("#example option:not([hidden])").allTextContents();
    expect(titles).toHaveLength(readdirSync(inProject("examples/playground/programs")).length);
    for (const title of titles) {
      await page.getByLabel("Example").selectOption(title);
      await page.locator('#status:not([data-state="busy"])').waitFor();
      expect(await page.locator("#status").innerText(), title).toBe(title.includes("mistake") ? "Failed" : "Finished");
    }
  });
});
