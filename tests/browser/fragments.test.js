import assert from "node:assert/strict";
import { test } from "node:test";
import { heading, open } from "./support/site.js";

/** Where the part of a hash IRI before the `#` leads. The browser carries the fragment along. */
const DOCUMENT = "/entity?uri=http://example.org/colours";

for (const [fragment, name] of [
  ["red", "red"],
  ["écru", "unbleached"],
]) {
  test(`the fragment #${fragment} leads to the page of its thema`, async (t) => {
    const page = await open(t, "/");
    await page.goto(`${DOCUMENT}#${fragment}`, { waitUntil: "commit" });
    await page.waitForURL((url) => url.pathname === `/colours/page/${encodeURI(fragment)}`);
    assert.equal(await heading(page), name);
  });
}

test("a fragment that names nothing stays on the document", async (t) => {
  const page = await open(t, "/");
  const [answer] = await Promise.all([
    page.waitForResponse((response) => response.request().method() === "HEAD"),
    page.goto(`${DOCUMENT}#no-such-colour`),
  ]);
  assert.equal(answer.status(), 404);
  assert.equal(await heading(page), "Colours");
});

test("without JavaScript a fragment points at the link to its thema", async (t) => {
  const page = await open(t, `${DOCUMENT}#red`, { javaScriptEnabled: false });
  assert.equal(await page.locator(":target a").getAttribute("href"), "/colours/page/red");
});
