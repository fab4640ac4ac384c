import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, assertFitsPhones } from "./support/checks.js";
import { addPublisher, button, follow, heading, link, open, origin, problemsOf } from "./support/site.js";

const PASSWORD = "correct horse";
addPublisher("keeper", PASSWORD);

/** Fills in the form that has this button, by the labels of its fields, and presses the button. */
async function submit(scope, name, typed = {}) {
  const form = scope.locator("form.edit", { has: button(scope.page?.() ?? scope, name) }).last();
  for (const [label, value] of Object.entries(typed)) {
    const field = form.getByLabel(label, { exact: true }).last();
    if (await field.evaluate((element) => element.tagName === "SELECT")) await field.selectOption({ label: value });
    else await field.fill(value);
  }
  await follow(button(form, name));
}

async function signIn(t, options) {
  const page = await open(t, "/edit/", options);
  await submit(page, "Sign in", { "User name": "keeper", Password: PASSWORD });
  return page;
}

async function newThema(page, name, under = "") {
  await follow(link(page, "New thema"));
  await submit(page.locator("#edit-new-thema"), "Create", { Name: name, Under: under });
}

const read = async (path, accept) => (await fetch(origin + path, { headers: { accept } })).text();

test("without JavaScript a thesaurus is built from nothing, reviewed and published", async (t) => {
  const page = await signIn(t, { javaScriptEnabled: false });
  await submit(page, "Create", { Title: "Birds", "Short name, for its URLs": "birds" });
  await newThema(page, "seabirds");
  await newThema(page, "gulls", "seabirds");
  const [names, notes] = [page.locator("#nomina"), page.locator("#edit-notes")];
  await submit(names, "Add", { Name: "Möwen", Language: "de", Role: "preferred" });
  await submit(names, "Add", { Name: "Seabirds" });
  assert.equal(await page.locator(".error").innerText(), "This already names another thema: seabirds");
  assert.equal(await page.locator("[aria-invalid]").inputValue(), "Seabirds");
  await submit(names, "Add", { Name: "mews" });
  await submit(notes, "Add", { Text: "Birds of the family Laridae." });
  await follow(link(names, "mews"));
  await submit(page, "Save", { Name: "sea mews", "has status of nomen": "obsolete" });
  await newThema(page, "a slip");
  await follow(link(page, "Review"));
  await submit(page.locator(".entry").first(), "Undo");
  assert.equal(await page.locator(".entry").count(), 6);
  assert.match(await read("/birds/search?q=gulls", "application/json"), /"total":0/);
  await submit(page, "Publish", { "Note on the release": "The first birds" });
  assert.match(await page.locator("main").innerText(), /The first birds \(keeper\)/);
  await follow(button(page, "Sign out"));

  await page.goto("/birds/search?q=sea+mew");
  await follow(link(page.locator(".hits"), "gulls"));
  assert.equal(await heading(page), "gulls");
  assert.match(await page.locator("main").innerText(), /seabirds[^]*Laridae[^]*obsolete/);
  const query = "SELECT ?top { ?c skos:prefLabel 'Möwen'@de ; skos:broader/skos:prefLabel ?top }";
  assert.equal(await read(`/sparql?query=${encodeURIComponent(query)}`, "text/csv"), "top\r\nseabirds\r\n");
  const dump = await read("/birds/dump.ttl", "*/*");
  assert.ok(dump.includes('"sea mews"@en') && !dump.includes("a slip"));
});

test("a target is picked from suggestions, and every form is accessible", async (t) => {
  const page = await signIn(t, {});
  const check = async () => {
    await assertAccessible(page);
    await assertFitsPhones(page);
  };
  await check();
  await page.goto("/science/page/mercury");
  await follow(link(page, "Edit"));
  const relations = page.locator("#edit-relations");
  await relations.getByLabel("Kind").selectOption("http://www.w3.org/2004/02/skos/core#related");
  await relations.getByLabel("Thema").fill("kitties");
  await relations.getByRole("option", { name: /domestic cats/ }).click();
  assert.match(await relations.getByLabel("Thema").inputValue(), /^domestic cats <http/);
  await submit(relations, "Add");
  assert.equal(await link(relations, "domestic cats").count(), 1);
  await submit(page.locator("#nomina"), "Add");
  await check();
  await follow(link(page.locator("#nomina"), "quicksilver"));
  await check();
  await follow(link(page, "Review"));
  await check();
  assert.deepEqual(problemsOf(page), []);
});
