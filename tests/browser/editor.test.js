import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "./support/site.js";

const editor = (page) => page.getByRole("textbox", { name: "Query" });

test("Ctrl-Enter runs the query and leaves a URL to share", async (t) => {
  const page = await open(t, "/sparql");
  await editor(page).fill('SELECT ?thema { ?thema skos:prefLabel "lilac"@en }');
  await page.keyboard.press("Control+Enter");
  assert.equal(await page.locator(".scroller td a").innerText(), "lilac");
  assert.match(new URL(page.url()).searchParams.get("query"), /"lilac"@en/);
});

test("the query is coloured as it is typed, and stays text", async (t) => {
  const page = await open(t, "/sparql");
  await editor(page).fill('ASK { ?s <x:#p> "<b>#</b>" } # why');
  const texts = (kind) => page.locator(`.editor pre .${kind}`).allTextContents();
  const found = await Promise.all(["keyword", "variable", "string", "comment"].map(texts));
  assert.deepEqual(found, [["ASK"], ["?s"], ['"<b>#</b>"'], ["# why"]]);
});

test("prefixes and properties are completed by keyboard", async (t) => {
  const page = await open(t, "/sparql");
  await editor(page).fill("ASK { ?s skosx");
  await page.keyboard.press("Control+Space");
  await page.keyboard.press("Enter");
  await page.keyboard.type("l");
  assert.deepEqual(await page.getByRole("option").allInnerTexts(), [
    "skosxl:Label",
    "skosxl:labelRelation",
    "skosxl:literalForm",
  ]);
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("Tab");
  assert.equal(await editor(page).inputValue(), "ASK { ?s skosxl:literalForm");
  assert.equal(await page.getByRole("option").count(), 0);
});

test("after a syntax error the cursor is at its place", async (t) => {
  const page = await open(t, `/sparql?query=${encodeURIComponent("ASK {\n ?s ?p ?o ?x }")}`, { status: 400 });
  await page.locator(".editor pre").waitFor({ state: "attached" });
  assert.equal(await editor(page).evaluate((area) => area.value.slice(area.selectionStart)), "?x }");
});
