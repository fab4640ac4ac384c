// The query page's editor: Ctrl-Enter, highlighting, and completion. It stays a plain textarea, with
// a coloured copy of its text behind it.

const TOKENS = new RegExp([
  /(?<iri><[^<>"{}|^`\s]*>)/,
  /(?<string>"""[^]*?"""|'''[^]*?'''|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')/,
  /(?<comment>#.*)/,
  /(?<variable>[?$][\p{L}\d_]+)/u,
  /(?<name>[\p{L}\d_-]*:[\p{L}\d_-]*|@[\w-]+)/u,
  /(?<keyword>\p{L}\w*)/u,
].map((pattern) => pattern.source).join("|"), "gu");

const MOST_COMPLETIONS = 8;
/** What proxies commonly take in a URL. */
const LONGEST_URL = 6000;

/** @param {string} text */
function coloured(text) {
  const pieces = [];
  let end = 0;
  for (const match of text.matchAll(TOKENS)) {
    const token = document.createElement("span");
    token.className = Object.entries(match.groups ?? {}).find(([, found]) => found)?.[0] ?? "";
    token.textContent = match[0];
    pieces.push(text.slice(end, match.index), token);
    end = match.index + match[0].length;
  }
  return [...pieces, `${text.slice(end)}\n`];
}

class Editor {
  backdrop = document.createElement("pre");
  list = document.createElement("ul");
  active = 0;

  /** @param {HTMLTextAreaElement} area */
  constructor(area) {
    this.area = area;
    this.terms = (area.dataset.completions ?? "").split(" ");
    this.backdrop.ariaHidden = "true";
    const label = area.dataset.suggestions;
    Object.assign(this.list, { id: "completions", className: "suggestions", role: "listbox", ariaLabel: label });
    area.ariaAutoComplete = "list";
    area.setAttribute("aria-controls", this.list.id);
    area.before(this.backdrop);
    area.after(this.list);
    document.getElementById("keys")?.removeAttribute("hidden");
    this.paint();
    this.offer([]);
    this.goToFault();

    area.addEventListener("input", () => {
      this.paint();
      this.complete(false);
    });
    area.addEventListener("scroll", () => (this.backdrop.scrollTop = area.scrollTop));
    area.addEventListener("keydown", (event) => this.press(event));
    for (const leaving of ["blur", "click"]) area.addEventListener(leaving, () => this.offer([]));
    this.list.addEventListener("mousedown", (event) => {
      event.preventDefault();
      if (event.target instanceof HTMLLIElement) this.accept(event.target);
    });
    // A GET leaves a URL that can be shared and gone back to.
    area.form?.addEventListener("submit", () => {
      if (area.form) area.form.method = encodeURIComponent(area.value).length < LONGEST_URL ? "get" : "post";
    });
  }

  paint() {
    this.backdrop.replaceChildren(...coloured(this.area.value));
    this.backdrop.scrollTop = this.area.scrollTop;
  }

  goToFault() {
    const { line, column } = this.area.dataset;
    if (!line) return;
    const lines = this.area.value.split("\n").slice(0, Number(line));
    const last = [...(lines.pop() ?? "")].slice(0, Number(column) - 1).join("");
    const at = [...lines, last].join("\n").length;
    this.area.focus();
    this.area.setSelectionRange(at, at);
  }

  /** The prefixed name, or its beginning, that ends at the cursor. */
  word() {
    const before = this.area.value.slice(0, this.area.selectionStart);
    return /(?<=^|[\s/|^({;,!])[A-Za-z][\w-]*(:[\w-]*)?$/.exec(before)?.[0] ?? "";
  }

  /** @param {boolean} asked Without a colon, only when the user asks, since it may be a keyword. */
  complete(asked) {
    const word = this.word();
    const hasPrefix = word.includes(":");
    const fits = (/** @type {string} */ term) =>
      term !== word && term.endsWith(":") !== hasPrefix && term.toLowerCase().startsWith(word.toLowerCase());
    const whole = !asked && this.terms.includes(word) && !word.endsWith(":");
    this.offer((asked || hasPrefix) && !whole ? this.terms.filter(fits).slice(0, MOST_COMPLETIONS) : []);
  }

  /** @param {string[]} terms */
  offer(terms) {
    const option = (/** @type {string} */ textContent, /** @type {number} */ at) =>
      Object.assign(document.createElement("li"), { id: `completion-${at}`, role: "option", textContent });
    this.list.replaceChildren(...terms.map(option));
    this.list.hidden = terms.length === 0;
    this.select(0);
    if (this.list.hidden) return;
    // The backdrop wraps as the textarea does, so a mark in it is where the cursor is.
    const mark = document.createElement("span");
    this.backdrop.replaceChildren(this.area.value.slice(0, this.area.selectionStart - this.word().length), mark);
    this.list.style.left = `${Math.max(0, Math.min(mark.offsetLeft, this.area.clientWidth - this.list.offsetWidth))}px`;
    this.list.style.top = `${mark.offsetTop - this.area.scrollTop + 22}px`;
    this.paint();
  }

  /** @param {number} position */
  select(position) {
    this.active = position;
    [...this.list.children].forEach((item, at) => (item.ariaSelected = String(at === position)));
    if (this.list.hidden) this.area.removeAttribute("aria-activedescendant");
    else this.area.setAttribute("aria-activedescendant", `completion-${position}`);
  }

  /** @param {Element | undefined} item */
  accept(item) {
    const end = this.area.selectionStart;
    this.area.setRangeText(item?.textContent ?? "", end - this.word().length, end, "end");
    this.area.dispatchEvent(new Event("input"));
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const count = this.list.children.length;
    const step = { ArrowDown: 1, ArrowUp: count - 1 }[event.key];
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) this.area.form?.requestSubmit();
    else if (event.key === " " && event.ctrlKey) this.complete(true);
    else if (this.list.hidden || event.isComposing) return;
    else if (step !== undefined) this.select((this.active + step) % count);
    else if (event.key === "Enter" || event.key === "Tab") this.accept(this.list.children[this.active]);
    else if (event.key === "Escape") this.offer([]);
    else return event.key.startsWith("Arrow") ? this.offer([]) : undefined;
    event.preventDefault();
  }
}

const area = document.getElementById("query");
if (area instanceof HTMLTextAreaElement) new Editor(area);
