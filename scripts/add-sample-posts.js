// Adds 10,000 posts of 600 words to the site that the environment names, for measure-search.js. Import games first.
const { AppModule } = require('../dist/src/app.module');
const { addRows, Filler } = require('../dist/src/demo/filler');
const { GUEST } = require('../dist/src/framework');
const { createLog, loadConfig } = require('../dist/src/framework/config');
const { exitWith } = require('../dist/src/framework/console');
const { Site } = require('../dist/src/framework/site');
const { wordsOf } = require('../dist/src/framework/text');
const { BlogPost } = require('../dist/src/modules/blog/entities/post.entity');
const { GameContent } = require('../dist/src/modules/games/game.content');
const { Reindexing } = require('../dist/src/modules/search');

async function addPosts(site) {
  const games = await site.get(GameContent).visibleTo(GUEST).getMany();
  // Drawn with their repeats, so that a few words are in every post and most are rare, as in prose.
  const words = games.flatMap(({ title }) => wordsOf(title));
  if (words.length === 0) throw new Error('Import some games first: the posts are made of their titles.');
  const dice = new Filler('search');
  const text = (length) => Array.from({ length }, () => dice.pick(words)).join(' ');
  await addRows(site, BlogPost, 10_000, () => {
    const body = text(600);
    const published = { status: 'published', publishedAt: new Date(), isOnSiteBlog: true };
    return { ...published, title: text(6), body, html: `<p>${body}</p>`, excerpt: body.slice(0, 200) };
  });
  await site.get(Reindexing).catchUp();
}

Site.open(AppModule, { config: loadConfig(), log: createLog('warn', process.stderr) })
  .then((site) => addPosts(site).finally(() => site.close()))
  .catch(exitWith);
