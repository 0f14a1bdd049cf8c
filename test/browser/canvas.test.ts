import { once } from "node:events";
import { cpSync, readdirSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { Folder, inProject } from "../support/folder.js";
import { describeInBrowser } from "./browser.js";

const folder = new Folder();

const server = createServer(({ url = "" }, response) => {
  const name = url.slice(1);
  if (!readdirSync(folder.root).includes(name)) response.writeHead(404).end();
  else
    response
      .writeHead(200, { "content-type": name.endsWith("js") ? "text/javascript" : "text/html" })
      .end(folder.read(name));
});

describeInBrowser("the canvas page", (open) => {
  let page: Page;

  const pixelAt = (x: number, y: number) =>
    page.evaluate(
      ([left, top]) => document.querySelector("canvas")?.getContext("2d")?.getImageData(left, top, 1, 1).data.join(),
      [x, y],
    );

  beforeAll(async () => {
    cpSync(inProject("examples/mandelbrot"), folder.root, { recursive: true });
    folder.jlwasm("build", "mandelbrot.jl");
    await once(server.listen(0, "127.0.0.1"), "listening");
    page = await open(`http://127.0.0.1:${(server.address() as AddressInfo).port}/index.html`);
  }, 180_000);
  afterAll(() => void server.close());

  test("draws, and zooms", async () => {
    const INSIDE = "15,14,23,255";
    await page.getByText("Zoom 1.00×, 1000×700").waitFor();
    expect(await pixelAt(500, 350)).toBe(INSIDE);
    expect(await pixelAt(20, 20)).not.toBe(INSIDE);
    // The origin lies deep inside the set, so that around it all is one color.
    for (let count = 0; count < 3; count++) await page.mouse.dblclick(675, 350);
    await page.getByText("Zoom 27.0×, 1000×700").waitFor();
    expect(await pixelAt(20, 20)).toBe(INSIDE);
  });

  test("the same loader works in a worker", async () => {
    folder.write(
      "worker.js",
      `import init from "./mandelbrot.mjs";
       const data = new Uint32Array(1);
       (await init())["render!"]({ data, size: [1, 1] }, { re: 0, im: 0, scale: 0 }, 10);
       postMessage(data[0]);`,
    );
    const reply = page.evaluate(`new Promise((resolve, reject) =>
      Object.assign(new Worker("worker.js", { type: "module" }), { onmessage: ({ data }) => resolve(data), onerror: reject }))`);
    expect(await reply).toBe(0xff170e0f);
  });
});
