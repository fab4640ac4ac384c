// Every page works without this script. It only saves steps.

/** A fragment never reaches the server, so the page of a hash IRI is found from here. */
async function followFragment() {
  const list = document.querySelector("[data-namespace]");
  if (!(list instanceof HTMLElement) || !list.dataset.resolver || ["", "#content"].includes(location.hash)) return;
  const url = new URL(list.dataset.resolver, location.href);
  url.searchParams.set("uri", list.dataset.namespace + decodeURI(location.hash));
  if ((await fetch(url, { method: "HEAD" })).ok) location.replace(url);
}

/** Scrolls the tree beside a page, and not the page, to the current thema. */
function revealCurrent() {
  const side = document.querySelector(".side");
  const current = side?.querySelector("[aria-current]");
  if (!side || !current) return;
  const offset = current.getBoundingClientRect().top - side.getBoundingClientRect().top;
  if (offset > side.clientHeight * 0.7) side.scrollTop = offset - side.clientHeight / 3;
}

/**
 * Turns each link to a thema's children into a button that opens them in place.
 * @param {ParentNode} root
 */
function addToggles(root) {
  for (const link of root.querySelectorAll("a.toggle")) {
    const button = document.createElement("button");
    button.className = "toggle";
    button.ariaLabel = `${link.ariaLabel}: ${link.nextElementSibling?.textContent}`;
    button.ariaExpanded = String(Boolean(link.parentElement?.querySelector(":scope > .tree")));
    button.addEventListener("click", () => toggle(button, link.getAttribute("href") ?? ""));
    link.replaceWith(button);
  }
}

/**
 * @param {HTMLButtonElement} button
 * @param {string} href The page of the children.
 */
async function toggle(button, href) {
  const item = button.parentElement;
  if (!item || item.ariaBusy) return;
  if (!item.querySelector(":scope > .tree")) {
    item.ariaBusy = "true";
    // A static site has no query strings.
    const part = href.includes("?") ? `${href}&part=branch` : href.replace(/html$/, "part.html");
    const answer = await fetch(part).catch(() => null);
    item.ariaBusy = null;
    if (!answer?.ok) return location.assign(href);
    item.insertAdjacentHTML("beforeend", await answer.text());
    addToggles(item);
  }
  const open = button.ariaExpanded !== "true";
  button.ariaExpanded = String(open);
  item.querySelector(":scope > .tree")?.toggleAttribute("hidden", !open);
}

/** @param {string} text */
async function copy(text) {
  if (navigator.clipboard) return navigator.clipboard.writeText(text);
  // The clipboard API is missing on plain HTTP.
  document.addEventListener("copy", (event) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  }, { once: true });
  document.execCommand("copy");
}

function addCopyButtons() {
  for (const button of document.querySelectorAll("button[data-copy]")) {
    if (!(button instanceof HTMLElement)) continue;
    const label = button.textContent;
    button.hidden = false;
    button.ariaLive = "polite";
    button.addEventListener("click", async () => {
      await copy(button.dataset.copy ?? "");
      button.textContent = button.parentElement?.dataset.done ?? "";
      setTimeout(() => (button.textContent = label), 1500);
    });
  }
}

/** Closes a menu on Escape, and when the pointer or the focus goes elsewhere. */
function dismissMenus() {
  for (const menu of document.querySelectorAll("details.menu")) {
    /** @param {Event} event */
    const leave = (event) => {
      if (event.target instanceof Node && !menu.contains(event.target)) menu.removeAttribute("open");
    };
    document.addEventListener("pointerdown", leave);
    document.addEventListener("focusin", leave);
    menu.addEventListener("keydown", (event) => {
      if (!(event instanceof KeyboardEvent) || event.key !== "Escape") return;
      menu.removeAttribute("open");
      menu.querySelector("summary")?.focus();
    });
  }
}

addToggles(document);
addCopyButtons();
dismissMenus();
revealCurrent();
followFragment();
