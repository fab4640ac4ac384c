import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, assertFitsPhones } from "./support/checks.js";
import { open, problemsOf, suggest } from "./support/site.js";

/**
 * Every kind of page. An entry here is checked for accessibility, overflow and self-containment.
 * `shows` selects something that the page must have, so that no check passes on the wrong page;
 * `prepare` brings the page into the state to check; `status` is 200 unless given.
 */
const PAGES = [
  { kind: "home", path: "/", shows: ".entries" },
  { kind: "vocabulary", path: "/science/", shows: ".coverage" },
  { kind: "thema", path: "/science/page/mercury", shows: ".diagram" },
  { kind: "thema in Arabic", path: "/edges/page/calligraphy?lang=ar", shows: "h1 [lang=ar]" },
  { kind: "thema with a long name", path: "/edges/page/long", shows: "h1 [lang=de]" },
  { kind: "deprecated thema", path: "/science/page/virtual-libraries", shows: ".notice" },
  { kind: "nomen", path: "/science/page/cats-felis-catus", shows: "main.nomen" },
  { kind: "group", path: "/science/page/environment-and-health", shows: ".rows" },
  { kind: "scheme", path: "/id/science", shows: ".rows" },
  { kind: "tree", path: "/classes/tree", shows: ".tree .notation" },
  { kind: "A-Z", path: "/science/index/M", shows: ".index li" },
  { kind: "groups", path: "/science/groups", shows: ".outline" },
  { kind: "recent", path: "/edges/recent", shows: ".index li" },
  { kind: "releases", path: "/science/releases", shows: ".entries" },
  { kind: "changes", path: "/science/changes", shows: ".formats" },
  { kind: "quality report", path: "/edges/quality", shows: "main h2" },
  { kind: "works about a thema", path: "/science/page/mercury?narrower=1", shows: "#works .hits" },
  { kind: "list of works", path: "/library/works", shows: ".facets li" },
  { kind: "work", path: "/library/page/brief-history", shows: ".chain" },
  { kind: "paper", path: "/library/page/methylation", shows: ".authors" },
  { kind: "classified text", path: "/science/classify?text=Mercury+in+black+holes", shows: ".lead mark" },
  { kind: "search with results", path: "/search?q=mercury", shows: ".hits" },
  { kind: "search without results", path: "/science/search?q=qqqqzzzz", shows: "h1:text('Nothing found')" },
  {
    kind: "search with open suggestions",
    path: "/science/search",
    shows: "[role=option][aria-selected=true]",
    async prepare(page) {
      await suggest(page, "merc");
      await page.keyboard.press("ArrowDown");
    },
  },
  {
    kind: "open menu in German",
    path: "/science/?ui=de",
    shows: "#language[open]",
    prepare: (page) => page.locator("#language summary").click(),
  },
  { kind: "SPARQL", path: "/sparql", shows: ".editor pre" },
  { kind: "SPARQL result", path: "/sparql?query=SELECT+*+{?s+skos:broader+?o}+LIMIT+9", shows: ".scroller a" },
  { kind: "SPARQL error", path: "/sparql?query=SELECT+*+{?s+?p}", status: 400, shows: "#fault mark" },
  { kind: "ontology list", path: "/ontology", shows: ".entries" },
  { kind: "ontology", path: "/ontology/frsad", shows: ".terms" },
  { kind: "API", path: "/api", shows: ".api summary" },
  { kind: "404", path: "/science/page/no-such-thema", status: 404, shows: ".message" },
];

for (const { kind, path, status, shows, prepare } of PAGES) {
  test(kind, async (t) => {
    const page = await open(t, path, { status });
    await prepare?.(page);
    await page.locator(shows).first().waitFor();

    await t.test(`${kind}: nothing scrolls sideways on a phone`, () => assertFitsPhones(page));
    await t.test(`${kind}: no CSP violation, console error or request to another host`, () => {
      assert.deepEqual(problemsOf(page), []);
    });
    await t.test(`${kind}: axe finds no violation, wide or narrow, light or dark`, () => assertAccessible(page));
  });
}

test("the CSP refuses an inline script, and these tests would notice", async (t) => {
  const page = await open(t, "/");
  await Promise.all([
    page.waitForEvent("console", (message) => message.text().startsWith("CSP: script-src")),
    page.evaluate(() => {
      document.head.appendChild(document.createElement("script")).textContent = "window.ran = true";
    }),
  ]);
  assert.equal(await page.evaluate(() => window.ran), undefined);
  assert.match(problemsOf(page).join("\n"), /CSP: script-src/);
});
