import assert from "node:assert/strict";
import { test } from "node:test";
import { follow, hasFocus, heading, open, pathOf, pressEnter, searchBox, suggest } from "./support/site.js";

/** The position of the selected suggestion, or -1. Both ways of telling a screen reader must agree. */
async function selected(page) {
  const options = await page
    .locator("[role=option]")
    .evaluateAll((items) => items.map(({ id, ariaSelected }) => ({ id, ariaSelected })));
  const ids = options.filter(({ ariaSelected }) => ariaSelected === "true").map(({ id }) => id);
  const active = await searchBox(page).getAttribute("aria-activedescendant");
  assert.deepEqual(ids, active ? [active] : []);
  return options.findIndex(({ id }) => id === active);
}

async function assertClosed(page) {
  await page.getByRole("listbox").waitFor({ state: "hidden" });
  assert.equal(await searchBox(page).getAttribute("aria-expanded"), "false");
  assert.equal(await selected(page), -1);
}

test("clicking a suggestion opens its thema", async (t) => {
  const page = await open(t, "/science/");
  const options = await suggest(page, "telesc");
  assert.match(await options.first().locator("mark").innerText(), /^telesc/);
  await follow(options.first());
  assert.equal(pathOf(page), "/science/page/telescopes");
});

test("a suggestion shows the name that matched, the preferred name and the parent", async (t) => {
  const options = await suggest(await open(t, "/science/"), "kitties");
  assert.equal(await options.first().innerText(), "kitties → domestic cats\nanimals");
});

test("the home page suggests from every vocabulary, and says from which", async (t) => {
  const options = await suggest(await open(t, "/"), "cats");
  const contexts = await options.locator("small").allInnerTexts();
  assert.ok(new Set(contexts.map((text) => text.split(" › ")[0])).size >= 3, contexts.join("; "));
});

test("the box is a combobox that names its list and announces how many it holds", async (t) => {
  const page = await open(t, "/science/");
  const box = page.getByRole("combobox", { name: "Search this vocabulary" });
  assert.equal(await box.getAttribute("aria-autocomplete"), "list");
  await assertClosed(page);
  const options = await suggest(page, "merc");
  const list = page.getByRole("listbox", { name: "Suggestions" });
  assert.equal(await box.getAttribute("aria-expanded"), "true");
  assert.equal(await box.getAttribute("aria-controls"), await list.getAttribute("id"));
  assert.equal(await page.getByRole("status").textContent(), `Suggestions: ${await options.count()}`);
});

test("text that matches nothing closes the list, and that is announced", async (t) => {
  const page = await open(t, "/science/");
  await suggest(page, "merc");
  await searchBox(page).fill("qqqqzzzz");
  await page.getByRole("status").getByText("Nothing found").waitFor({ state: "attached" });
  await assertClosed(page);
});

test("the arrow keys go round the suggestions and the typed text, and the focus stays", async (t) => {
  const page = await open(t, "/science/");
  const last = (await (await suggest(page, "merc")).count()) - 1;
  const positions = [await selected(page)];
  for (const key of ["Down", "Down", "Up", "Up", "Up", "Down"]) {
    await page.keyboard.press(`Arrow${key}`);
    positions.push(await selected(page));
  }
  assert.deepEqual(positions, [-1, 0, 1, 0, -1, last, -1]);
  assert.ok(await hasFocus(searchBox(page)));
});

test("Enter opens the selected suggestion", async (t) => {
  const page = await open(t, "/science/");
  await suggest(page, "kitties");
  await page.keyboard.press("ArrowDown");
  await pressEnter(page);
  assert.equal(await heading(page), "domestic cats");
});

test("Enter without a selection searches for the typed text", async (t) => {
  const page = await open(t, "/science/");
  await suggest(page, "merc");
  await pressEnter(page);
  assert.equal(pathOf(page), "/science/search");
  assert.equal(await searchBox(page).inputValue(), "merc");
  assert.match(await page.locator(".hits .name").first().innerText(), /^merc/i);
});

test("typing on drops the selection", async (t) => {
  const page = await open(t, "/science/");
  await suggest(page, "merc");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.type("u");
  assert.equal(await selected(page), -1);
});

test("Escape closes the list and keeps the text, and Down opens it again", async (t) => {
  const page = await open(t, "/science/");
  await suggest(page, "merc");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Escape");
  await assertClosed(page);
  assert.equal(await searchBox(page).inputValue(), "merc");
  await page.keyboard.press("ArrowDown");
  await page.getByRole("listbox").waitFor();
});

test("leaving the box or emptying it closes the list", async (t) => {
  const page = await open(t, "/science/");
  await suggest(page, "merc");
  await page.keyboard.press("Tab");
  await assertClosed(page);
  await suggest(page, "cat");
  await searchBox(page).clear();
  await assertClosed(page);
});

test("suggestions are in the content language, and lead to a page in it", async (t) => {
  const page = await open(t, "/science/?lang=ru");
  const options = await suggest(page, "kitties");
  assert.match(await options.first().innerText(), /домашние кошки/);
  await follow(options.first());
  assert.equal(await heading(page), "домашние кошки");
});

test("markup in a name stays text, in the match and in the parent", async (t) => {
  const name = "<b>markup</b> & <img src=x>";
  const page = await open(t, "/edges/");
  const options = await suggest(page, "markup");
  assert.equal(await options.first().locator("bdi").innerText(), name);
  assert.equal(await options.locator("b, img").count(), 0);
  await page.keyboard.press("Escape");
  await suggest(page, "tagging");
  assert.equal(await options.first().locator("small").innerText(), name);
  assert.equal(await options.locator("b, img").count(), 0);
});
