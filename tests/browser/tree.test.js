import assert from "node:assert/strict";
import { test } from "node:test";
import { button, follow, hasFocus, heading, link, open, pathOf, pressEnter, tabTo } from "./support/site.js";

const toggle = (scope, name) => button(scope, `Narrower themata: ${name}`);

test("a click opens a branch in place, and the next closes it", async (t) => {
  const page = await open(t, "/science/tree");
  const biology = toggle(page, "biology");
  assert.equal(await biology.getAttribute("aria-expanded"), "false");
  assert.equal(await link(page, "animals").count(), 0);

  await biology.click();
  await link(page, "animals").waitFor();
  assert.equal(await biology.getAttribute("aria-expanded"), "true");
  assert.ok(page.url().endsWith("/science/tree"));

  await biology.click();
  await link(page, "animals").waitFor({ state: "hidden" });
  assert.equal(await biology.getAttribute("aria-expanded"), "false");
});

test("a branch opens further, and reopens as it was left", async (t) => {
  const page = await open(t, "/science/tree");
  await toggle(page, "biology").click();
  await toggle(page, "animals").click();
  await link(page, "domestic cats").waitFor();
  assert.equal(await toggle(page, "domestic cats").count(), 0);
  await toggle(page, "biology").click();
  await toggle(page, "biology").click();
  assert.equal(await link(page, "animals").count(), 1);
  await follow(link(page, "domestic cats"));
  assert.equal(pathOf(page), "/science/page/cats");
});

test("the keyboard opens a branch, closes it, and goes into it only when it is open", async (t) => {
  const page = await open(t, "/science/tree");
  const biology = toggle(page, "biology");
  await tabTo(biology);
  await page.keyboard.press("Enter");
  await link(page, "animals").waitFor();
  assert.ok(await hasFocus(biology));

  await page.keyboard.press("Space");
  await link(page, "animals").waitFor({ state: "hidden" });
  for (const key of ["Tab", "Tab"]) await page.keyboard.press(key);
  assert.ok(await hasFocus(toggle(page, "chemistry")));

  for (const key of ["Shift+Tab", "Shift+Tab", "Space"]) await page.keyboard.press(key);
  await tabTo(link(page, "animals"));
  await pressEnter(page);
  assert.equal(await heading(page), "animals");
});

test("the tree beside a thema is open at it, and can be closed", async (t) => {
  const page = await open(t, "/science/page/cats");
  const side = page.getByRole("navigation", { name: "Hierarchy", exact: true });
  assert.equal(await side.locator("[aria-current]").innerText(), "domestic cats");
  assert.equal(await toggle(side, "animals").getAttribute("aria-expanded"), "true");
  await toggle(side, "animals").click();
  await link(side, "domestic cats").waitFor({ state: "hidden" });
});

test("a branch opens in the content language", async (t) => {
  const page = await open(t, "/science/tree?lang=ru");
  await toggle(page, "биология").click();
  await follow(link(page, "животные"));
  assert.equal(await heading(page), "животные");
});

test("markup in a name stays text in a branch", async (t) => {
  const page = await open(t, "/edges/tree");
  await toggle(page, "writing").click();
  await link(page, "<b>markup</b> & <img src=x>").waitFor();
  assert.equal(await page.locator(".tree").locator("b, img").count(), 0);
});

test("a branch that cannot be fetched opens as a page", async (t) => {
  const page = await open(t, "/science/tree");
  await page.route(/part=branch/, (route) => route.abort());
  await follow(toggle(page, "biology"));
  assert.equal(await heading(page), "biology");
  assert.ok(await link(page, "animals").isVisible());
});
