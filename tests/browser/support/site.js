// Importing this gives a test file a server and a browser of its own, and ends them afterwards.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after } from "node:test";
import { chromium } from "playwright-core";
import { startServer } from "./server.js";

/** How long to wait for something that should happen. Only a failing test waits it out. */
const PATIENCE_MS = 15_000;

function findChromium() {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const found = process.env.CHROMIUM || onPath.find((path) => existsSync(path));
  assert.ok(found, "There is no chromium on PATH. Install it, or set CHROMIUM to its path.");
  return found;
}

const [server, browser] = await Promise.all([
  startServer(),
  chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] }),
]);
after(() => Promise.all([browser.close(), server.stop()]));

export const { origin, addPublisher } = server;

/** Collects console errors, exceptions, CSP violations and requests to other hosts. */
async function watch(page) {
  const problems = [];
  page.on("pageerror", (error) => problems.push(`exception: ${error.message}`));
  page.on("console", (message) => {
    // Chromium logs a page's own error status, which `open` checks.
    const ownStatus = message.location().url === page.url() && message.text().startsWith("Failed to load");
    if (message.type() === "error" && !ownStatus) {
      problems.push(`console: ${message.text()} (${message.location().url})`);
    }
  });
  await page.addInitScript(() => {
    addEventListener("securitypolicyviolation", (event) => {
      console.error(`CSP: ${event.effectiveDirective} refused ${event.blockedURI}`);
    });
  });
  await page.route(
    (url) => url.origin !== origin,
    (route) => {
      problems.push(`another host: ${route.request().url()}`);
      return route.abort();
    },
  );
  return problems;
}

const watched = new WeakMap();

/** What has gone wrong so far in a page from `open`, on whatever address it has visited. */
export const problemsOf = (page) => watched.get(page);

// A tab costs far less than a profile, and the site keeps nothing in one, so tests share profiles.
const profiles = new Map();

function profile(options) {
  const key = JSON.stringify(options);
  if (!profiles.has(key)) profiles.set(key, browser.newContext({ baseURL: origin, locale: "en", ...options }));
  return profiles.get(key);
}

/**
 * Opens a path in a new tab that lasts as long as the test.
 * Options other than `status` and `width` are those of Playwright's `newContext`.
 */
export async function open(t, path, { status = 200, width = 1280, ...options } = {}) {
  const context = await profile(options);
  // A profile's window closes with its last tab, and is slow to open again.
  if (context.pages().length === 0) await context.newPage();
  const page = await context.newPage();
  t.after(() => page.close());
  page.setDefaultTimeout(PATIENCE_MS);
  await page.setViewportSize({ width, height: 800 });
  watched.set(page, await watch(page));
  const response = await page.goto(path);
  assert.equal(response.status(), status, `the status of ${path}`);
  return page;
}

/** Does something that should lead to another page, and waits until that page has loaded. */
export async function navigate(page, action) {
  await Promise.all([page.waitForEvent("load"), action()]);
}

export const follow = (locator) => navigate(locator.page(), () => locator.click());
export const pressEnter = (page) => navigate(page, () => page.keyboard.press("Enter"));

export const link = (scope, name) => scope.getByRole("link", { name, exact: true });
export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const searchBox = (page) => page.locator("[role=search] [name=q]");

export const heading = (page) => page.locator("h1").innerText();
export const pathOf = (page) => new URL(page.url()).pathname;
export const hasFocus = (locator) => locator.evaluate((element) => element === document.activeElement);

/** Presses Tab until the element has the focus, as someone without a mouse must. */
export async function tabTo(locator) {
  for (let presses = 0; presses < 100; presses++) {
    await locator.page().keyboard.press("Tab");
    if (await hasFocus(locator)) return;
  }
  assert.fail(`Tab does not reach ${locator}`);
}

/** Puts text in the search box, and returns the suggestions once they show. */
export async function suggest(page, text) {
  await searchBox(page).fill(text);
  const list = page.getByRole("listbox");
  await list.waitFor();
  return list.getByRole("option");
}

/** Picks a language, by its tag, from the menu `language` (of the content) or `interface`. */
export async function choose(page, menu, tag) {
  await page.locator(`#${menu} summary`).click();
  await follow(page.locator(`#${menu} a[hreflang="${tag}"]`));
}
