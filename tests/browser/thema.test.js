import assert from "node:assert/strict";
import { test } from "node:test";
import { button, follow, heading, link, open, origin, pathOf, pressEnter, searchBox, tabTo } from "./support/site.js";

/** Presses a copy button, and returns what can then be pasted. */
async function copied(page, name) {
  await button(page, name).click();
  await button(page, "Copied").waitFor();
  await searchBox(page).press("ControlOrMeta+V");
  return searchBox(page).inputValue();
}

test("a button copies the IRI, says so, and then reads as before", async (t) => {
  const page = await open(t, "/science/page/cats");
  assert.equal(await copied(page, "Copy IRI"), `${origin}/id/science/cats`);
  await button(page, "Copy IRI").waitFor();
});

test("a button copies the name as it is written", async (t) => {
  const page = await open(t, "/edges/page/markup");
  assert.equal(await copied(page, "Copy name"), "<b>markup</b> & <img src=x>");
});

test("copying works without the clipboard API, as on plain HTTP", async (t) => {
  const page = await open(t, "/science/page/cats?lang=zh");
  await page.evaluate(() => delete Navigator.prototype.clipboard);
  assert.equal(await copied(page, "Copy name"), "家猫");
});

const diagram = (page) => page.getByRole("group", { name: /^Diagram/ });

test("the diagram leads to broader, narrower and related themata", async (t) => {
  const page = await open(t, "/edges/page/calligraphy");
  await follow(link(diagram(page), "writing"));
  assert.equal(pathOf(page), "/edges/page/writing");
  await follow(link(diagram(page), "calligraphy"));
  assert.equal(pathOf(page), "/edges/page/calligraphy");
  await follow(diagram(page).getByRole("link", { name: /^Rindfleisch.*gesetz$/ }));
  assert.equal(pathOf(page), "/edges/page/long");
});

test("the diagram's links work by keyboard, and keep the content language", async (t) => {
  const page = await open(t, "/edges/page/calligraphy?lang=ar");
  await tabTo(link(diagram(page), "كتابة"));
  await pressEnter(page);
  assert.equal(await heading(page), "كتابة");
});
