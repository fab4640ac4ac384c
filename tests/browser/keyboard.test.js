import assert from "node:assert/strict";
import { test } from "node:test";
import { hasFocus, heading, link, open, pressEnter, tabTo } from "./support/site.js";

const isOpen = (menu) => menu.locator("ul").isVisible();

test("the skip link is the first stop, shows only then, and leads into the content", async (t) => {
  const page = await open(t, "/science/page/cats");
  const skip = link(page, "Skip to the content");
  const hidden = await skip.boundingBox();
  assert.ok(hidden.y + hidden.height <= 0);
  await page.keyboard.press("Tab");
  assert.ok(await hasFocus(skip));
  assert.ok((await skip.boundingBox()).y >= 0);
  await page.keyboard.press("Enter");
  await page.keyboard.press("Tab");
  assert.ok(await hasFocus(page.getByRole("main").getByRole("link").first()));
});

test("a language is chosen from its menu by keyboard", async (t) => {
  const page = await open(t, "/science/page/cats");
  await tabTo(page.locator("#language summary"));
  await page.keyboard.press("Enter");
  await tabTo(link(page.locator("#language"), "Russian"));
  await pressEnter(page);
  assert.equal(await heading(page), "домашние кошки");
});

for (const id of ["interface", "language"]) {
  test(`Escape closes the ${id} menu and returns the focus to it`, async (t) => {
    const page = await open(t, "/science/page/cats");
    const menu = page.locator(`#${id}`);
    await tabTo(menu.locator("summary"));
    await page.keyboard.press("Space");
    await page.keyboard.press("Tab");
    assert.ok(await hasFocus(menu.getByRole("link").first()));
    await page.keyboard.press("Escape");
    assert.equal(await isOpen(menu), false);
    assert.ok(await hasFocus(menu.locator("summary")));
  });
}

test("a menu closes when the focus or the pointer goes elsewhere", async (t) => {
  const page = await open(t, "/science/page/cats");
  const menu = page.locator("#interface");
  await menu.locator("summary").press("Enter");
  await tabTo(menu.getByRole("link").last());
  await page.keyboard.press("Tab");
  assert.equal(await isOpen(menu), false);

  await menu.locator("summary").click();
  assert.equal(await isOpen(menu), true);
  await page.locator("h1").click();
  assert.equal(await isOpen(menu), false);
});
