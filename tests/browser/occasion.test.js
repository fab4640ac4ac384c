import assert from "node:assert/strict";
import { test } from "node:test";
import { button, follow, heading, link, open, pressEnter } from "./support/site.js";

const audience = (page) => page.getByRole("combobox", { name: "Audience" });
const date = (page) => page.getByRole("textbox", { name: "Date" });

test("an audience gets its own name for a thema, until the form is reset", async (t) => {
  const page = await open(t, "/science/page/cats");
  await audience(page).selectOption({ label: "children" });
  await follow(button(page, "Show their names"));
  assert.equal(await heading(page), "kitties");
  assert.equal(await audience(page).locator(":checked").textContent(), "children");
  await follow(link(page, "Reset"));
  assert.equal(await heading(page), "domestic cats");
});

test("a date gets the name of that time, on the following pages too", async (t) => {
  const page = await open(t, "/science/page/thailand");
  await date(page).fill("1920");
  await pressEnter(page);
  assert.equal(await heading(page), "Siam");
  await follow(link(page.locator(".crumbs"), "countries"));
  assert.ok(await link(page.locator(".rows"), "Siam").isVisible());
});

test("the form keeps the content language", async (t) => {
  const page = await open(t, "/science/page/saint-petersburg?lang=ru");
  await date(page).fill("1950-06-01");
  await pressEnter(page);
  assert.equal(await heading(page), "Ленинград");
});

test("the form refuses what is not a date", async (t) => {
  const page = await open(t, "/science/page/thailand");
  await date(page).fill("long ago");
  await button(page, "Show their names").click();
  assert.ok(await date(page).evaluate((input) => input.validity.patternMismatch));
  assert.equal(new URL(page.url()).search, "");
});
