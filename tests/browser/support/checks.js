import assert from "node:assert/strict";
import axe from "axe-core";

/** Runs the default rules, and those of WCAG 2.2 AA, which are off unless asked for. */
function violations(page) {
  return page.evaluate(async () => {
    const { axe } = window;
    const rules = Object.fromEntries(axe.getRules(["wcag22aa"]).map(({ ruleId }) => [ruleId, { enabled: true }]));
    const { violations } = await axe.run({ rules, resultTypes: ["violations"] });
    return violations.flatMap(({ id, nodes }) =>
      nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary.replace(/\s+/g, " ")}`),
    );
  });
}

export async function assertAccessible(page) {
  // A script element would be refused by the page's CSP.
  await page.evaluate(axe.source);
  const found = [];
  for (const width of [1280, 390]) {
    await page.setViewportSize({ width, height: 800 });
    for (const colorScheme of ["light", "dark"]) {
      await page.emulateMedia({ colorScheme });
      found.push(...(await violations(page)).map((text) => `${width} px, ${colorScheme}: ${text}`));
    }
  }
  assert.ok(found.length === 0, found.join("\n"));
}

export async function assertFitsPhones(page) {
  for (const width of [390, 320]) {
    await page.setViewportSize({ width, height: 800 });
    const overflow = await page.locator("html").evaluate((root) => root.scrollWidth - root.clientWidth);
    assert.equal(overflow, 0, `${page.url()} is ${overflow} px too wide at ${width} px`);
  }
}
