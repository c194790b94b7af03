// Times up to 320 searches, one at a time and each only once, so that none is answered from a cache of a site just started.
const { loadavg } = require('node:os');
const { load } = require('cheerio');

const address = process.argv[2];

async function get(path) {
  const start = performance.now();
  const response = await fetch(new URL(path, address));
  const body = await response.text();
  if (!response.ok) throw new Error(`${path} gave ${response.status}`);
  return { body, milliseconds: performance.now() - start };
}

function textsOf({ body }, selector) {
  const $ = load(body);
  return [...$(selector)].map((element) => $(element).text().trim());
}

/** Ten texts from each of four pages of a list. */
async function sample(list, selector, pages) {
  const texts = [];
  for (const page of pages) texts.push(...textsOf(await get(`${list}page=${page}`), selector).slice(0, 10));
  return texts;
}

function report(kind, times) {
  const at = (share) => times.toSorted((a, b) => a - b)[Math.floor((times.length - 1) * share)].toFixed(0);
  console.log(
    `${kind.padEnd(14)}${times.length} searches, median ${at(0.5)} ms, 95% ${at(0.95)} ms, slowest ${at(1)} ms`,
  );
}

async function measure() {
  if (!URL.canParse(address)) throw new Error('Usage: node scripts/measure-search.js http://127.0.0.1:3000');
  const titles = await sample('/games?sort=added&', '.game-card a', [1, 100, 250, 400]);
  const passages = (await sample('/blog?', '.teaser__excerpt', [1, 2, 3, 4])).map((text) => text.split(' '));
  const kinds = {
    'game title': titles,
    'one word': passages.map((words) => words[0]),
    'two words': passages.map((words) => `${words[1]} ${words[2]}`),
    'three words': passages.map((words) => words.slice(3, 6).join(' ')),
    phrase: passages.map((words) => `"${words[6]} ${words[7]}"`),
    'prefix*': passages.map((words) => `${words[8].slice(0, 4)}*`),
    '-word': passages.map((words) => `${words[9]} -${words[10]}`),
    'title:': passages.map((words) => `title:${words[11]}`),
  };
  const times = new Map();
  let firsts = 0;
  for (const [kind, queries] of Object.entries(kinds)) {
    const fresh = [...new Set(queries)].filter((q) => !times.has(q));
    for (const q of fresh) {
      const answer = await get(`/search?${new URLSearchParams({ q })}`);
      times.set(q, answer.milliseconds);
      if (queries === titles && textsOf(answer, '.results h2')[0] === q) firsts++;
    }
    report(
      kind,
      fresh.map((q) => times.get(q)),
    );
  }
  report('all', [...times.values()]);
  console.log(
    `${firsts} of ${new Set(titles).size} game titles came first. Load: ${loadavg()[0].toFixed(1)}.`,
  );
}

measure().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
