// The static site on a host that only serves files, under a sub-path and the server's policy.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { BINARY } from "./support/server.js";
import { follow, heading, open, origin, pressEnter, problemsOf, searchBox, suggest } from "./support/site.js";

const FOLDED = ["Straße", "Łódź", "ΟΔΟΣ", "İzmir", "Ёлка", "ＤＮＡ", "l’eau", "한국어", "हिन्दी", "ᾠδή", "+"];
const TURTLE = `@prefix : <http://ex.org/v#> . @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
  :top a skos:Concept ; skos:prefLabel "Metals"@en, "Metalle"@de .
  :iron a skos:Concept ; skos:broader :top ; skos:prefLabel "Iron"@en, "Eisen"@de ; skos:notation "546.72" ;
    skos:hiddenLabel "Ferrumm"@en ; skos:altLabel "黑色金属"@en .
  :press a skos:Concept ; skos:prefLabel "Press"@en ; skos:altLabel "iron"@en .
  :ore a skos:Concept ; skos:prefLabel "Iron ore"@en .
  :cast a skos:Concept ; skos:prefLabel "Cast iron <b>"@en .
  :else a skos:Concept ; skos:prefLabel "Environment"@en .
  :zz a skos:Concept ; skos:prefLabel "Last"@en ;
    skos:altLabel ${[...FOLDED, ...Array.from({ length: 2500 }, (_, n) => `k${n}`)].map((name) => `"${name}"@en`)} .
  ${Array.from({ length: 205 }, (_, n) => `:n${n} a skos:Concept ; skos:prefLabel "Filler ${n}"@en .`).join("\n")}`;

const folder = mkdtempSync(join(tmpdir(), "themata-site-"));
after(() => rmSync(folder, { recursive: true }));
writeFileSync(join(folder, "v.ttl"), TURTLE);
execFileSync(BINARY, ["load", "v.ttl"], { cwd: folder, stdio: "pipe" });
execFileSync(BINARY, ["site", "--out", "files", "--base-url", `${origin}/files/`], { cwd: folder });
const policy = readFileSync(join(folder, "files/nginx.conf"), "utf8").match(/Content-Security-Policy "(.*)"/)[1];

async function openStatic(t, path) {
  const page = await open(t, "/health");
  await page.route("**/files/**", (route) => {
    const file = join(folder, new URL(route.request().url()).pathname.replace(/\/$/, "/index.html"));
    const headers = { "content-security-policy": policy };
    return route.fulfill(existsSync(file) ? { path: file, headers } : { status: 404 });
  });
  problemsOf(page).length = 0;
  await page.goto(`/files/${path}`);
  return page;
}

async function results(page, text, path = "v/search.html") {
  await page.goto(`/files/${path}?q=${encodeURIComponent(text)}`);
  await page.locator("h1", { hasText: /\d|Nothing found/ }).waitFor();
  return page.locator(".hits .name").allInnerTexts();
}

test("search ranks exact before prefix before word, and preferred before alternative", async (t) => {
  const page = await openStatic(t, "");
  assert.deepEqual(await results(page, "IRON"), ["Iron", "Press", "Iron ore", "Cast iron <b>"]);
  assert.deepEqual(await results(page, "ore ir", "search.html"), ["Iron ore"]);
  assert.deepEqual(await results(page, "546.7", "v/search~de.html"), ["Eisen"]);
  assert.deepEqual(await results(page, "色金"), ["Iron"]);
  assert.deepEqual(await results(page, "ron"), []);
  assert.deepEqual(await results(page, "ferrum"), ["Iron"]);
  assert.doesNotMatch(await page.locator("main").innerText(), /ferrumm/i);
  assert.equal((await results(page, "filler")).length, 20);
  await page.locator("main button").click();
  await page.locator(".hits li").nth(39).waitFor();
  assert.deepEqual(problemsOf(page), []);
});

test("the browser folds as the index does, and finds a name in any shard", async (t) => {
  const page = await openStatic(t, "v/");
  const queries = [...FOLDED, "strasse", "lodz", "οδός", "izmir", "елка", "dna", "l'eau", "국어", "k0", "k1999", "k999"];
  const missed = await page.evaluate(async (queries) => {
    const { search } = await import("/files/assets/search.js");
    const found = await Promise.all(queries.map((text) => search("/files/v/search.html", text, 1)));
    return queries.filter((_, at) => found[at].results[0]?.prefLabel !== "Last");
  }, queries);
  assert.deepEqual(missed, []);
});

test("the search box suggests, and leads to results", async (t) => {
  const page = await openStatic(t, "v/index~de.html");
  await follow((await suggest(page, "eis")).first());
  assert.match(await heading(page), /Eisen/);
  await searchBox(page).fill("metal");
  await pressEnter(page);
  assert.equal(await page.locator(".hits .name").innerText(), "Metalle");
  assert.deepEqual(problemsOf(page), []);
});

test("a branch opens in place", async (t) => {
  const page = await openStatic(t, "v/tree~p2.html");
  await page.locator("button.toggle").click();
  assert.match(await page.locator(".tree .tree").innerText(), /Iron/);
  assert.deepEqual(problemsOf(page), []);
});

test("a hash IRI reaches its page from the namespace's document", async (t) => {
  const stem = readFileSync(join(folder, "files/nginx.conf"), "utf8").match(/return 303 ".*\/files\/(.*~.*)"/)[1];
  const page = await openStatic(t, "");
  await page.evaluate((url) => location.assign(url), `/files/${stem}.html#zz`);
  await page.locator("h1", { hasText: "Last" }).waitFor();
});
