// Suggestions under the search box and the fields that pick a thema, as a combobox after the ARIA Authoring Practices.

/**
 * @typedef {object} Hit
 * @property {string} prefLabel
 * @property {string | null} prefLabelLang
 * @property {string} matched
 * @property {string | null} lang
 * @property {string} field
 * @property {string} vocab
 * @property {string[]} broader
 * @property {[string, boolean][]} highlight
 * @property {string} url
 * @property {string} uri
 */

const DELAY_MS = 80;
const SHOWN = 10;

/**
 * @param {[string, boolean][]} pieces
 * @param {string | null} language
 */
function marked(pieces, language) {
  const text = document.createElement("bdi");
  if (language) text.lang = language;
  for (const [piece, isMarked] of pieces) {
    text.appendChild(document.createElement(isMarked ? "mark" : "span")).textContent = piece;
  }
  return text;
}

/**
 * @param {Hit} hit
 * @param {boolean} withVocabulary
 */
function option(hit, withVocabulary) {
  const item = document.createElement("li");
  item.role = "option";
  Object.assign(item.dataset, { url: hit.url, picked: `${hit.prefLabel} <${hit.uri}>` });
  const byName = hit.highlight.length > 0 && hit.field !== "note";
  if (byName) item.append(marked(hit.highlight, hit.lang));
  if (!byName || hit.matched !== hit.prefLabel) {
    item.append(byName ? " → " : "", marked([[hit.prefLabel, false]], hit.prefLabelLang));
  }
  const context = [withVocabulary ? hit.vocab : "", hit.broader[0]].filter(Boolean).join(" › ");
  if (context) item.appendChild(document.createElement("small")).textContent = context;
  return item;
}

class Suggestions {
  list = document.createElement("ul");
  status = document.createElement("div");
  request = new AbortController();
  timer = 0;
  active = -1;

  /**
   * @param {HTMLFormElement} form
   * @param {HTMLInputElement} input
   * @param {DOMStringMap} words
   */
  constructor(form, input, words) {
    this.form = form;
    this.input = input;
    this.words = words;
    const id = `${input.id}suggestions`;
    Object.assign(this.list, { id, className: "suggestions", role: "listbox", ariaLabel: words.suggestions });
    Object.assign(this.status, { className: "unseen", role: "status" });
    Object.assign(input, { role: "combobox", autocomplete: "off", ariaAutoComplete: "list" });
    input.setAttribute("aria-controls", this.list.id);
    input.parentElement?.append(this.list, this.status);
    this.close();

    input.addEventListener("input", () => this.schedule());
    input.addEventListener("keydown", (event) => this.press(event));
    input.addEventListener("blur", () => this.close());
    this.list.addEventListener("mousedown", (event) => event.preventDefault());
    this.list.addEventListener("click", (event) => {
      if (event.target instanceof Element) this.follow(event.target.closest("li"));
    });
  }

  schedule() {
    this.cancel();
    this.select(-1);
    if (this.input.value.trim()) this.timer = setTimeout(() => this.load(), DELAY_MS);
    else this.close();
  }

  cancel() {
    clearTimeout(this.timer);
    this.request.abort();
  }

  close() {
    this.cancel();
    this.show([]);
  }

  async load() {
    const { pick } = this.input.dataset;
    const url = new URL(pick ?? this.form.action, location.href);
    if (pick) url.searchParams.set("q", this.input.value);
    else for (const [name, value] of new FormData(this.form)) url.searchParams.set(name, String(value));
    url.searchParams.set("format", "json");
    url.searchParams.set("limit", String(SHOWN));
    this.request = new AbortController();
    const { signal } = this.request;
    // A static site brings a script that stands in for the server.
    const standIn = document.querySelector("script#static")?.getAttribute("src");
    try {
      /** @type {{ results: Hit[] }} */
      const { results } = standIn
        ? await (await import(standIn)).search(this.form.action, this.input.value, SHOWN)
        : await (await fetch(url, { signal })).json();
      signal.throwIfAborted();
      const everywhere = !document.querySelector(".bar") || results.some((hit) => hit.vocab !== results[0].vocab);
      this.show(results.map((hit) => option(hit, everywhere)));
      const { suggestions, none } = this.words;
      this.status.textContent = results.length ? `${suggestions}: ${results.length}` : (none ?? "");
    } catch {
      // A newer request took over, or the server is away. The form still works.
    }
  }

  /** @param {HTMLElement[]} options */
  show(options) {
    options.forEach((item, position) => (item.id = `${this.input.id}suggestion-${position}`));
    this.list.replaceChildren(...options);
    this.list.hidden = options.length === 0;
    this.input.ariaExpanded = String(!this.list.hidden);
    this.select(-1);
  }

  /** @param {number} position -1 for the text that was typed. */
  select(position) {
    this.active = position;
    [...this.list.children].forEach((item, at) => (item.ariaSelected = String(at === position)));
    const item = this.list.children[position];
    if (item) this.input.setAttribute("aria-activedescendant", item.id);
    else this.input.removeAttribute("aria-activedescendant");
    item?.scrollIntoView({ block: "nearest" });
  }

  /** @param {Element | null | undefined} item */
  follow(item) {
    if (!(item instanceof HTMLElement)) return;
    if (this.input.dataset.pick) {
      this.input.value = item.dataset.picked ?? "";
      this.close();
    } else if (item.dataset.url) location.assign(item.dataset.url);
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (event.isComposing) return;
    const places = this.list.children.length + 1;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && this.list.hidden) this.schedule();
    else if (step) this.select(((this.active + 1 + step + places) % places) - 1);
    else if (event.key === "Enter" && this.active >= 0) this.follow(this.list.children[this.active]);
    else if (event.key === "Escape" && !this.list.hidden) this.close();
    else return;
    event.preventDefault();
  }
}

const inputs = [...document.querySelectorAll("input")].filter((input) => input.matches(".search [name=q], [data-pick]"));
for (const input of inputs) if (input.form) new Suggestions(input.form, input, inputs[0].dataset);
