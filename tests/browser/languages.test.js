import assert from "node:assert/strict";
import { test } from "node:test";
import { choose, follow, heading, link, open } from "./support/site.js";

/** The page's language, a word of the interface and a name from the content. */
async function reading(page) {
  const tab = await page.locator(".tabs a").first().innerText();
  return [await page.locator("html").getAttribute("lang"), tab, await heading(page)];
}

test("the content language changes the names and leaves the interface", async (t) => {
  const page = await open(t, "/science/page/cats");
  await choose(page, "language", "zh");
  assert.deepEqual(await reading(page), ["en", "Overview", "家猫"]);
  assert.equal(await page.locator("h1 bdi").getAttribute("lang"), "zh");
});

test("the interface language changes the interface and leaves the names", async (t) => {
  const page = await open(t, "/science/page/cats");
  await choose(page, "interface", "ru");
  assert.deepEqual(await reading(page), ["ru", "Обзор", "domestic cats"]);
});

test("each choice outlasts the other, and both outlast a link", async (t) => {
  const page = await open(t, "/science/page/cats");
  await choose(page, "language", "zh");
  await choose(page, "interface", "de");
  assert.deepEqual(await reading(page), ["de", "Übersicht", "家猫"]);
  await choose(page, "language", "ru");
  await follow(link(page.locator(".crumbs"), "животные"));
  assert.deepEqual(await reading(page), ["de", "Übersicht", "животные"]);
});

test("the menu offers every interface language under its own name", async (t) => {
  const page = await open(t, "/science/page/cats?lang=en");
  for (const [tag, name, overview] of [
    ["ru", "Русский", "Обзор"],
    ["uk", "Українська", "Огляд"],
    ["zh", "中文", "概览"],
    ["de", "Deutsch", "Übersicht"],
    ["fr", "Français", "Aperçu"],
    ["es", "Español", "Resumen"],
    ["en", "English", "Overview"],
  ]) {
    await choose(page, "interface", tag);
    assert.deepEqual(await reading(page), [tag, overview, "domestic cats"]);
    assert.equal(await page.locator("#interface [aria-current]").textContent(), name);
  }
});

test("the browser's language is used for both until one is chosen", async (t) => {
  const page = await open(t, "/science/page/cats", { locale: "ru-RU" });
  assert.deepEqual(await reading(page), ["ru", "Обзор", "домашние кошки"]);
});

test("Arabic names run from right to left in a left-to-right interface", async (t) => {
  const page = await open(t, "/edges/page/calligraphy");
  await choose(page, "language", "ar");
  const direction = (selector) => page.locator(selector).evaluate((node) => getComputedStyle(node).direction);
  assert.equal(await heading(page), "فن الخط");
  assert.deepEqual([await direction("h1 bdi"), await direction("header")], ["rtl", "ltr"]);
});
