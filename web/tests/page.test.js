import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, before, test } from "node:test";
import { chromium } from "playwright-core";
import { preview } from "vite";

const ENDLESS = "x^100003 + x^50001 + 3*x + 7";
let server, browser;

before(async () => {
  server = await preview({ preview: { host: "127.0.0.1", port: 0 }, logLevel: "silent" });
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium")).find(existsSync);
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? onPath });
});

after(async () => {
  await browser?.close();
  await server?.close();
});

/** Each visit also checks that the page asks nobody else for anything, and that nothing in it fails. */
function visit(name, steps, viewport = { width: 900, height: 720 }) {
  test(name, async () => {
    const [address] = server.resolvedUrls.local;
    const context = await browser.newContext({ viewport, permissions: ["clipboard-read", "clipboard-write"] });
    const [page, faults] = [await context.newPage(), []];
    page.setDefaultTimeout(120_000);
    context.on("request", (request) => request.url().startsWith(address) || faults.push(request.url()));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    await page.goto(address);
    await steps(page);
    await page.screenshot({ path: `../target/screenshots/${name.split(/[ ,:]/, 3).join("-")}.png` });
    await context.close();
    assert.deepEqual(faults, []);
  });
}

const finished = (page) => page.waitForSelector("#stop:disabled");

async function run(page, text) {
  await page.fill("#text", text);
  await page.click("#run");
  await finished(page);
}

visit("a quotient is typeset and copied", async (page) => {
  await page.click("text=Quotient >> nth=-1");
  await finished(page);
  assert.match(await page.textContent("#status"), /^Over Q · proved · [\d.]+ m?s$/);
  assert.equal(await page.locator("#typeset .mfrac").count(), 1);
  await page.selectOption("#format", "sympy");
  await page.click("#copy");
  await page.waitForSelector("text=Copied");
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), "4*(x**2 + x*y - y**2)/((x - y)**2*(x + y)**2)");
});

visit("every example has an answer", async (page) => {
  for (const example of await page.locator("#examples button").all()) {
    await example.click();
    await finished(page);
    assert.match(await page.textContent("#status"), /proved/);
    assert.equal(await page.textContent("#errors"), "");
  }
});

visit("the keyboard alone runs and stops", async (page) => {
  await page.keyboard.type(ENDLESS);
  await page.keyboard.press("Control+Enter");
  await page.waitForSelector("text=Working");
  await page.keyboard.press("Escape");
  await page.waitForSelector("text=Stopped");
  await page.keyboard.press("Control+A");
  await page.keyboard.type("x^2 + 1");
  while ((await page.evaluate(() => document.activeElement.id)) !== "field") await page.keyboard.press("Tab");
  await page.keyboard.type("GF(5)\n");
  await finished(page);
  assert.equal(await page.textContent("#output"), "(x + 2)*(x + 3)");
});

visit("the Stop button ends long work", async (page) => {
  await page.fill("#text", ENDLESS);
  await page.click("#run");
  await page.click("#stop");
  assert.equal(await page.textContent("#status"), "Stopped");
});

visit("an error is marked in the text", async (page) => {
  await run(page, "x^2 +\n𝑥*(y + 1");
  assert.equal(await page.textContent("#errors mark"), "(");
  assert.equal(await page.$eval("#text", (text) => text.value.slice(text.selectionStart, text.selectionEnd)), "(");
  assert.ok(await page.isHidden("#answer"));
});

visit("a dropped table is saved in its frame", async (page) => {
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["m = {x^2 + x,\n 1/(x - x)};"], "table.m"));
    return transfer;
  });
  await page.dispatchEvent("#text", "drop", { dataTransfer });
  await finished(page);
  assert.match(await page.textContent("#status"), /2 entries, of which 1 failed/);
  assert.match(await page.textContent("#errors"), /line 2/);
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
  assert.deepEqual([download.suggestedFilename(), readFileSync(await download.path(), "utf8")], ["table.m", "m = {x*(x + 1),\n 1/(x - x)};"]);
});

visit("markup stays text", async (page) => {
  const markup = "<img src=x><b>bold</b>";
  for (const text of [`x + ${markup}`, `{x^2 + x, (* ${markup} *) y}`]) {
    await run(page, text);
    assert.ok((await page.innerText("main")).includes(markup));
    assert.equal(await page.locator("main img, main b").count(), 0);
  }
});

visit("on a phone nothing sticks out", async (page) => {
  await run(page, "(a + b + c + d)^4 - (a - b)^4 + 1/(a^2*b^2*c^2*d^2 + a*b*c + a + b + c + d + 1)");
  assert.ok(await page.isVisible("#typeset"));
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
}, { width: 360, height: 800 });
