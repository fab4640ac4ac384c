import assert from "node:assert/strict";
import { test } from "node:test";
import { QueryEngine } from "@comunica/query-sparql";
import { site } from "./demo.js";

const engine = new QueryEngine();
const SKOS = "PREFIX skos: <http://www.w3.org/2004/02/skos/core#>";

async function names(query, sources) {
  const rows = await (await engine.queryBindings(`${SKOS} ${query}`, { sources })).toArray();
  return rows.map((row) => row.get("name").value);
}

const PARENTS = `SELECT ?name { ?thema skos:prefLabel "ртуть"@ru ; skos:broader/skos:prefLabel ?name
  FILTER(LANG(?name) = "en") } ORDER BY ?name`;

test("Comunica finds the endpoint by its service description", async () => {
  assert.deepEqual(await names(PARENTS, [`${site}sparql`]), ["heavy metals", "transition elements"]);
});

test("Comunica asks and constructs", async () => {
  const sources = [{ type: "sparql", value: `${site}sparql` }];
  assert.equal(await engine.queryBoolean(`${SKOS} ASK { ?s skos:prefLabel "lilac"@en }`, { sources }), true);
  const quads = await engine.queryQuads(`${SKOS} CONSTRUCT WHERE { ?s skos:prefLabel "lilac"@en }`, { sources });
  assert.deepEqual((await quads.toArray()).map((quad) => quad.subject.value), [`${site}id/science/lilac`]);
});

test("Comunica follows a thema's own IRI to its document", async () => {
  assert.deepEqual(await names(PARENTS, [`${site}id/science/mercury`]), ["heavy metals", "transition elements"]);
});

test("Comunica joins the endpoint with a document", async () => {
  const query = `SELECT DISTINCT ?name { <${site}id/science/cats> skos:exactMatch ?match .
    ?match skos:altLabel ?name FILTER(LANG(?name) = "en") } ORDER BY ?name`;
  const sources = [{ type: "sparql", value: `${site}sparql` }, `${site}id/science/cats`];
  assert.deepEqual(await names(query, sources), ["Domestic cats", "House cats"]);
});
