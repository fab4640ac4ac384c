// Search without a server, in the index that `themata site` writes.

/**
 * @typedef {{ vocab: string, title: string, index: string, language: string, suffix: string }} Scope
 * @typedef {[folded: string, text: string, language: string, field: number, thema: number]} Name
 * @typedef {[url: string, label: string, language: string | null, parents: string[], deprecated: boolean]} Thema
 * @typedef {{ scope: Scope, name: Name, rank: number[], file: number, place: number }} Match
 */

const FIELDS = ["prefLabel", "notation", "altLabel", "hiddenLabel"];
const LONGEST_KEY = 12;
/** A query that matches more than these hold is too short to want them all. */
const MOST_SHARDS = 8;

// Folding and words follow src/search/text.rs, which folded the index.
const OPTIONAL = [
  [0xad, 0xad], [0x300, 0x36f], [0x591, 0x5bd], [0x5bf, 0x5bf], [0x5c1, 0x5c2], [0x640, 0x640], [0x64b, 0x65f],
  [0x670, 0x670], [0x1ab0, 0x1aff], [0x1dc0, 0x1dff], [0x200b, 0x200f], [0xfe00, 0xfe2f],
];
const UNSPACED = [
  [0xe00, 0x109f], [0x1100, 0x11ff], [0x1780, 0x17ff], [0x3005, 0x9fff], [0xac00, 0xd7ff], [0xf900, 0xfaff],
  [0xff66, 0xff9f], [0x20000, 0x10ffff],
];
const PLAIN = new Map(
  Object.entries({ ae: "æ", oe: "œ", th: "þ", ss: "ß", o: "ø", d: "đð", l: "ł", h: "ħ", "'": "‘’ʼ", '"': "“”„«»", "-": "‐‒–—―" })
    .flatMap(([plain, letters]) => [...letters].map((letter) => /** @type {const} */ ([letter, plain]))),
);

/**
 * @param {number[][]} ranges
 * @param {string} text
 */
function beginsIn(ranges, text) {
  const point = text.codePointAt(0) ?? 0;
  return ranges.some(([first, last]) => first <= point && point <= last);
}

/** @param {string} letter */
function foldLetter(letter) {
  // Going through upper case gives one form to such pairs as σ and ς.
  const parts = [...letter.normalize("NFKD")].flatMap((part) => [...part.toUpperCase().toLowerCase()]);
  return parts.map((part) => (beginsIn(OPTIONAL, part) ? "" : (PLAIN.get(part) ?? part))).join("");
}

/** @param {string} text */
const fold = (text) => [...text].map(foldLetter).join("").replace(/\s+/g, " ").trim();

/** @param {string} text */
const wordsOf = (text) => text.match(/[\p{Alphabetic}\p{N}]+/gu) ?? [text];

/**
 * Where a word of the query begins a word of a name, or -1. Without spaces, one may begin anywhere.
 * @param {string} name
 * @param {string} word
 */
function placeOf(name, word) {
  for (let at = name.indexOf(word); at >= 0; at = name.indexOf(word, at + 1)) {
    const before = name.slice(0, at).match(/[\p{Alphabetic}\p{N}]$/u)?.[0];
    if (!before || beginsIn(UNSPACED, before) || beginsIn(UNSPACED, word)) return at;
  }
  return -1;
}

/** @type {Map<string, Promise<any>>} */
const files = new Map();

/** @param {string} url */
function load(url) {
  const file = files.get(url) ?? fetch(url).then((answer) => answer.json());
  files.set(url, file);
  file.catch(() => files.delete(url));
  return file;
}

/**
 * The shards that may hold a key which begins with a word.
 * @param {string[]} firsts The first key of each shard.
 * @param {string} word
 */
function shardsFor(firsts, word) {
  const key = [...word].slice(0, LONGEST_KEY).join("");
  const holds = (/** @type {number} */ at) =>
    (firsts[at] < key || firsts[at].startsWith(key)) && (at + 1 === firsts.length || firsts[at + 1] >= key);
  return [...firsts.keys()].filter(holds);
}

/**
 * @param {Match} a
 * @param {Match} b
 */
function compare(a, b) {
  const difference = a.rank.map((value, at) => value - b.rank[at]).find(Boolean);
  return difference ?? Number(a.name[0] > b.name[0]) - Number(a.name[0] < b.name[0]);
}

/**
 * The best match of each thema in one vocabulary.
 * @param {Scope} scope
 * @param {string} typed
 */
async function matchesIn(scope, typed) {
  const query = fold(typed);
  const words = wordsOf(query);
  /** @type {{ firsts: string[], themataAFile: number }} */
  const { firsts, themataAFile } = await load(`${scope.index}keys.json`);
  const [shards] = words.map((word) => shardsFor(firsts, word)).sort((a, b) => a.length - b.length);
  /** @type {Name[][]} */
  const names = await Promise.all(shards.slice(0, MOST_SHARDS).map((n) => load(`${scope.index}names-${n}.json`)));
  /** @type {Map<number, Match>} */
  const best = new Map();
  for (const name of names.flat()) {
    const [folded, text, language, field, thema] = name;
    if (!words.every((word) => placeOf(folded, word) >= 0)) continue;
    const tier = folded === query ? 0 : folded.startsWith(query) ? 1 : 2;
    const foreign = language !== "" && language.split("-")[0] !== scope.language.split("-")[0];
    const rank = [tier, field, Number(foreign), Number(text !== typed), folded.length];
    const match = { scope, name, rank, file: Math.floor(thema / themataAFile), place: thema % themataAFile };
    const rival = best.get(thema);
    if (!rival || compare(match, rival) < 0) best.set(thema, match);
  }
  return { matches: [...best.values()], partial: shards.length > MOST_SHARDS };
}

/**
 * A name in pieces, each with whether it matched.
 * @param {string} text
 * @param {string[]} words
 */
function highlight(text, words) {
  const letters = [...text];
  const folded = letters.map(foldLetter);
  const marks = words.map((word) => ({ start: placeOf(folded.join(""), word), length: word.length }));
  /** @type {[string, boolean][]} */
  const pieces = [];
  let offset = 0;
  letters.forEach((letter, at) => {
    const last = pieces.at(-1);
    const isMarked = marks.some(({ start, length }) => start >= 0 && start <= offset && offset < start + length);
    if (last && (last[1] === isMarked || !folded[at])) last[0] += letter;
    else pieces.push([letter, isMarked]);
    offset += folded[at].length;
  });
  return pieces;
}

/**
 * A result in the form that the server gives.
 * @param {Match} match
 * @param {string[]} words
 */
async function hit({ scope, name: [, text, language, field], file, place }, words) {
  /** @type {Thema[]} */
  const themata = await load(`${scope.index}themata-${file}${scope.suffix}.json`);
  const [url, prefLabel, prefLabelLang, broader, deprecated] = themata[place];
  return {
    url, prefLabel, prefLabelLang, broader, deprecated,
    vocab: scope.vocab,
    title: scope.title,
    field: FIELDS[field],
    matched: text || prefLabel,
    lang: text ? language : prefLabelLang,
    highlight: highlight(text, words),
  };
}

/**
 * @param {string} page The URL of a search page, which says what to search and in which language.
 * @param {string} text
 * @param {number} limit
 * @param {number} offset
 */
export async function search(page, text, limit, offset = 0) {
  const query = fold(text);
  /** @type {Scope[]} */
  const scopes = query ? await load(page.replace(/\.html$/, ".json")) : [];
  const found = await Promise.all(scopes.map((scope) => matchesIn(scope, text.trim())));
  const matches = found.flatMap(({ matches }) => matches).sort(compare);
  const shown = matches.slice(offset, offset + limit).map((match) => hit(match, wordsOf(query)));
  return { total: matches.length, partial: found.some(({ partial }) => partial), results: await Promise.all(shown) };
}
