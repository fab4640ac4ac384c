// Every page works without this script. It only saves steps.
"use strict";

/** A fragment never reaches the server, so the page of a hash IRI is found from here. */
function followFragment() {
  const list = document.querySelector("[data-namespace]");
  if (!(list instanceof HTMLElement) || ["", "#content"].includes(location.hash)) return;
  const url = new URL(list.dataset.resolver ?? "", location.href);
  url.searchParams.set("uri", list.dataset.namespace + decodeURI(location.hash));
  fetch(url, { method: "HEAD" }).then((answer) => answer.ok && location.replace(url));
}

/** Scrolls the tree beside a page, and not the page, to the current thema. */
function revealCurrent() {
  const side = document.querySelector(".side");
  const current = side?.querySelector("[aria-current]");
  if (side && current) {
    const offset = current.getBoundingClientRect().top - side.getBoundingClientRect().top;
    side.scrollTop = offset - side.clientHeight / 3;
  }
}

followFragment();
revealCurrent();
