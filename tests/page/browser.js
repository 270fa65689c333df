// Chromium, for the tests of both pages.

import assert from "node:assert/strict";
import { after } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const funarg = process.env.FUNARG ?? fileURLToPath(new URL("../../target/debug/funarg", import.meta.url));

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
  args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
});
after(() => browser.close());

/** Opens a page. Any error in it, dialog or request for another fails the test. */
export async function visit(context, address, settings = {}) {
  const page = await browser.newPage(settings);
  const faults = [];
  const isOwn = (url) => url.startsWith("blob:") || url.split("#")[0] === address.split("#")[0];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => faults.push(message.text()));
  page.on("dialog", (dialog) => faults.push(dialog.message()));
  page.on("request", (request) => isOwn(request.url()) || faults.push(request.url()));
  context.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(address);
  return page;
}

export const texts = (page, selector) => page.locator(selector).allTextContents();
