import assert from "node:assert/strict";
import { test } from "node:test";
import { assertFitsPhones } from "./support/checks.js";
import { open } from "./support/site.js";

test("no interface language makes a page scroll sideways on a phone", async (t) => {
  const page = await open(t, "/");
  const tags = await page.locator("#interface a").evaluateAll((links) => links.map((a) => a.hreflang));
  assert.ok(tags.length > 1);
  for (const tag of tags) {
    for (const path of ["/science/", "/science/page/cats"]) {
      await page.goto(`${path}?ui=${tag}`);
      await assertFitsPhones(page);
    }
  }
});

// What sticks out to the left cannot be scrolled to, so it does not count as overflow above.
test("open menus stay on a phone's screen", async (t) => {
  const page = await open(t, "/science/", { width: 320 });
  for (const menu of ["#language", "#interface"]) {
    await page.locator(`${menu} summary`).click();
    const { x, width } = await page.locator(`${menu} ul`).boundingBox();
    assert.ok(x >= 0 && x + width <= 320, `${menu} spans ${x} to ${x + width} px`);
  }
});
