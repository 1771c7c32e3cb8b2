import { execSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";

const CONTENT_TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** Serves a folder as the plainest of servers would: with no header but the type of the content. */
async function serve(folder) {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const file = path.join(folder, pathname.endsWith("/") ? `${pathname}index.html` : pathname);
    fs.readFile(file, (error, content) => {
      response.writeHead(error ? 404 : 200, {
        "content-type": CONTENT_TYPES[path.extname(file)] ?? "text/plain",
      });
      response.end(content);
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** Starts Chromium for a suite. Gives what opens a page of a folder; an uncaught error there fails the test. */
export function useBrowser() {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: execSync("command -v chromium").toString().trim() });
  });
  afterAll(() => browser.close());

  return async (folder, location = "/", options = {}) => {
    const page = await browser.newPage(options);
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    onTestFinished(async () => {
      await page.close();
      expect(errors).toEqual([]);
    });
    await page.goto((await serve(folder)) + location);
    return page;
  };
}

export const expectText = (page, selector) =>
  expect.poll(() => page.innerText(selector), { timeout: 30_000 });
