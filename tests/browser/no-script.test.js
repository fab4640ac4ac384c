import assert from "node:assert/strict";
import { test } from "node:test";
import { button, choose, follow, heading, link, open, pressEnter, searchBox } from "./support/site.js";

const openPlain = (t, path) => open(t, path, { javaScriptEnabled: false });

test("without JavaScript a search leads to a thema", async (t) => {
  const page = await openPlain(t, "/science/");
  await page.getByRole("searchbox").fill("kitties");
  await follow(button(page, "Search"));
  await follow(link(page.locator(".hits"), "domestic cats"));
  assert.equal(await heading(page), "domestic cats");
});

test("without JavaScript a filter narrows a search, and comes off again", async (t) => {
  const page = await openPlain(t, "/science/search?q=mercury");
  const hits = () => page.locator(".hits .name").evaluateAll((links) => links.map((a) => a.pathname));
  const all = await hits();
  assert.ok(all.length > 1);
  await follow(link(page.getByRole("navigation", { name: "Filters" }), "astronomy 1"));
  assert.deepEqual(await hits(), ["/science/page/mercury-planet"]);
  await follow(page.getByTitle("Remove this filter"));
  assert.deepEqual(await hits(), all);
});

test("without JavaScript the tree opens page by page", async (t) => {
  const page = await openPlain(t, "/science/");
  await follow(link(page, "Hierarchy"));
  for (const name of ["biology", "animals"]) {
    const item = page.locator(".tree > li", { has: link(page, name) });
    await follow(item.getByRole("link", { name: "Narrower themata" }));
    assert.equal(await heading(page), name);
  }
  await follow(link(page, "domestic cats"));
  assert.equal(await heading(page), "domestic cats");
});

test("without JavaScript the A-Z index leads from another name to its thema", async (t) => {
  const page = await openPlain(t, "/science/");
  await follow(link(page, "A–Z"));
  await follow(link(page.getByRole("navigation", { name: "Letters" }), "K"));
  const entry = page.locator(".index li", { hasText: "kitties" });
  assert.equal(await entry.innerText(), "kitties see domestic cats");
  await follow(entry.getByRole("link"));
  assert.equal(await heading(page), "domestic cats");
});

test("without JavaScript both languages switch, and a search keeps them", async (t) => {
  const page = await openPlain(t, "/science/page/cats");
  await choose(page, "language", "ru");
  await choose(page, "interface", "fr");
  assert.equal(await heading(page), "домашние кошки");
  await searchBox(page).fill("kitties");
  await pressEnter(page);
  assert.equal(await heading(page), "1 résultat");
  assert.equal(await page.locator(".hits .name").innerText(), "домашние кошки");
});

test("without JavaScript no button shows that would need it", async (t) => {
  const page = await openPlain(t, "/science/page/cats");
  assert.deepEqual(await page.getByRole("button").allInnerTexts(), ["Search", "Show their names"]);
});
