import assert from "node:assert/strict";
import { test } from "node:test";
import { cdk, SkosmosApiProvider } from "cocoda-sdk";
import { site } from "./demo.js";

cdk.addProvider(SkosmosApiProvider);
const scheme = { uri: `${site}id/science`, VOCID: "science" };
const registry = cdk.initializeRegistry({ provider: "SkosmosApi", api: `${site}rest/v1/`, schemes: [scheme] });
const concept = (name) => ({ uri: `${site}id/science/${name}`, inScheme: [scheme] });
const names = (concepts) => concepts.map((each) => each.prefLabel.en);

test("Cocoda reads the scheme, its top concepts and its types", async () => {
  assert.deepEqual(names(await registry.getSchemes()), ["Science thesaurus"]);
  assert.ok(names(await registry.getTop({ scheme })).includes("chemistry"));
  assert.ok((await registry.getTypes({ scheme })).length > 0);
});

test("Cocoda reads a concept and walks from it", async () => {
  const [mercury] = await registry.getConcepts({ concepts: [concept("mercury")] });
  assert.equal(mercury.prefLabel.ru, "ртуть");
  assert.deepEqual(names(mercury.broader).sort(), ["heavy metals", "transition elements"]);
  assert.deepEqual(names(await registry.getNarrower({ concept: concept("heavy-metals") })), ["lead", "mercury"]);
  assert.deepEqual(names(await registry.getAncestors({ concept: concept("lead") })).at(-1), "chemistry");
});

test("Cocoda searches", async () => {
  assert.deepEqual(names(await registry.search({ search: "quicksil", scheme })), ["mercury"]);
});
