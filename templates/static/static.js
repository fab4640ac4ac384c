// What a static site does in the browser, for want of a server.

import { search } from "./search.js";

export { search };

/** @typedef {Awaited<ReturnType<typeof search>>["results"][number]} Hit */

const PAGE = 20;

/**
 * @param {string} name
 * @param {object} properties
 * @param {(Node | string)[]} children
 */
function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

/**
 * @param {Hit} hit
 * @param {boolean} withVocabulary
 */
function result(hit, withVocabulary) {
  const pieces = hit.highlight.map(([piece, isMarked]) => (isMarked ? element("mark", {}, piece) : piece));
  const matched = element("bdi", { lang: hit.lang ?? "" }, ...pieces);
  const byName = pieces.length > 0 && hit.matched === hit.prefLabel;
  const name = byName ? matched : element("bdi", { lang: hit.prefLabelLang ?? "" }, hit.prefLabel);
  const className = hit.deprecated ? "name deprecated" : "name";
  const item = element("li", {}, element("a", { className, href: hit.url }, name));
  if (pieces.length > 0 && !byName) {
    const arrow = element("span", { className: "quiet", ariaHidden: "true" }, "←");
    item.append(" ", element("span", { className: "matched" }, arrow, " ", matched));
  }
  const context = [withVocabulary ? hit.title : "", hit.broader.join(" · ")].filter(Boolean).join(" › ");
  if (context) item.append(element("p", { className: "context" }, context));
  return item;
}

/** Fills the search page from its query string. */
async function showResults() {
  const input = document.querySelector(".search input[name=q]");
  const [main, heading] = [document.querySelector("main"), document.querySelector("h1")];
  const text = new URLSearchParams(location.search).get("q")?.trim();
  if (!(input instanceof HTMLInputElement) || !input.form || !main || !heading || !text) return;
  const page = input.form.action;
  if (![location.pathname, `${location.pathname}.html`].includes(new URL(page).pathname)) return;
  input.value = text;
  for (const link of document.querySelectorAll(".menu a")) {
    if (link instanceof HTMLAnchorElement) link.search = new URLSearchParams({ q: text }).toString();
  }

  const list = element("ol", { className: "hits" });
  const more = document.createElement("button");
  const everywhere = !document.querySelector(".bar");
  const title = heading.textContent;
  const extend = async () => {
    more.disabled = true;
    const found = search(page, text, PAGE, list.children.length);
    const { total, partial, results } = await found.finally(() => (more.disabled = false));
    list.append(...results.map((hit) => result(hit, everywhere)));
    heading.textContent = total ? `${title}: ${total}${partial ? "+" : ""}` : (input.dataset.none ?? "");
    more.textContent = `+ ${Math.min(PAGE, total - list.children.length)}`;
    more.hidden = list.children.length >= total;
    return total;
  };
  more.addEventListener("click", extend);
  if (await extend()) main.replaceChildren(heading, list, more);
}

/** Goes from the document of a hash namespace, page by page, to the resource that the fragment names. */
function followFragment() {
  const list = document.querySelector("[data-namespace]");
  if (!list || ["", "#content"].includes(location.hash)) return;
  const spellings = [location.hash.slice(1), decodeURI(location.hash.slice(1))];
  const found = spellings.map((id) => document.getElementById(id)).find(Boolean);
  const link = found ? list.contains(found) && found.querySelector("a") : list.nextElementSibling?.querySelector("[rel=next]");
  if (link instanceof HTMLAnchorElement) location.replace(link.href + (found ? "" : location.hash));
}

showResults();
followFragment();
