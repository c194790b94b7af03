// Imports each WordPress, Ghost and Disqus file of a samples folder into a new site, and compares what arrived with
// the counts.json beside it. Then it checks the feeds. Nothing is fetched.
//   npm run build && node scripts/check-samples.js FOLDER
const { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { AppModule } = require('../dist/src/app.module');
const { Config, Database } = require('../dist/src/framework');
const { createLog } = require('../dist/src/framework/config');
const { english } = require('../dist/src/framework/i18n');
const { Site } = require('../dist/src/framework/site');
const { UnreadableFile } = require('../dist/src/framework/tabular');
const { ImportReport, ImportRuns } = require('../dist/src/modules/imports');

const sum = (counts, pattern = /^/) =>
  Object.entries(counts).reduce((total, [key, count]) => total + (pattern.test(key) ? count : 0), 0);

/** A new site, and what a check needs of it. */
async function withSite(work) {
  const folder = mkdtempSync(join(tmpdir(), 'guildhall-'));
  const config = new Config({ DATA_DIR: folder });
  const site = await Site.open(AppModule, { config, log: createLog('warn', process.stderr), isBare: true });
  const value = async (sql) => Object.values((await site.get(Database).query(sql))[0])[0] ?? 0;
  const count = (rows) => value(`SELECT COUNT(*) FROM ${rows}`);
  const run = async (kind, file, isDryRun = false) => {
    const importer = site.get(ImportRuns).importerOf(kind);
    const report = new ImportReport();
    await importer.run({
      file,
      options: new importer.optionsForm(),
      isDryRun,
      report,
      pause: async () => {},
    });
    return report;
  };
  try {
    return await work({ folder, value, count, run });
  } finally {
    await site.close();
    rmSync(folder, { recursive: true });
  }
}

/** How many items the report gives this reason for. */
function explained({ problems }, reason) {
  const lines = problems.filter(({ why }) => reason.test(english.t(why)));
  return lines.reduce((total, { where }) => total + (where.values.count ?? 1), 0);
}

const DEPTH = 'SELECT MAX(LENGTH(position)) / 6 FROM comments';

// Each gives rows of what is counted, what the file holds, and what arrived or is explained in the report.
const COMPARISONS = {
  async wordpress(counts, report, { count, value }) {
    const items = (pattern) => sum(counts.by_type_status, pattern);
    const comments = (pattern) => sum(counts.comments_by_approved_type, pattern);
    const offPosts = explained(report, /take no comments/);
    const standings = async (table) => [
      await count(`${table} AND deletedAt IS NULL AND standing = 'shown'`),
      await count(`${table} AND standing = 'pending'`),
      await count(`${table} AND standing = 'hidden'`),
      await count(`${table} AND deletedAt IS NOT NULL`),
    ];
    const states = (type) =>
      ['(publish|closed)', 'pending', 'spam', 'trash'].map((each) => items(RegExp(`^${type}/${each}`)));
    const named = Object.keys(counts.creators).filter(Boolean);
    const termsUsed = counts.distinct_terms_used;
    const arrived = (type) => count(`moved_items WHERE itemType = '${type}'`);
    return [
      ['posts', items(/^post\//), await count('posts')],
      ['pages', items(/^page\//), await count('pages')],
      [
        'public posts and pages',
        items(/^(post|page)\/(publish|future)/) - counts.password_protected,
        (await count("posts WHERE status <> 'draft'")) + (await count('pages WHERE published')),
      ],
      ['attachments, explained', items(/^attachment\//), explained(report, /^Attachments are copied/)],
      [
        'other items, explained',
        items(/^(?!(post|page|attachment|forum|topic|reply)\/)/),
        explained(report, /^Items.*no place/),
      ],
      [
        'forums and their categories',
        items(/^forum\//),
        (await count('forums')) + (await arrived('forum-category')),
      ],
      [
        'private, hidden forums',
        [items(/^forum\/private/), items(/^forum\/hidden/)],
        [await count("forums WHERE readRole = 'member'"), await count("forums WHERE readRole = 'moderator'")],
      ],
      [
        'shown, pending, spam, binned topics',
        states('topic'),
        await standings('forum_messages WHERE NOT isReply'),
      ],
      [
        'shown, pending, spam, binned replies',
        states('reply'),
        await standings('forum_messages WHERE isReply'),
      ],
      ['closed topics', items(/^topic\/closed/), await count('forum_topics WHERE isLocked')],
      [
        `comments${offPosts ? `, ${offPosts} on attachments explained` : ''}`,
        comments(/\/comment$/),
        (await count('comments')) + offPosts,
      ],
      ['pending comments', comments(/^0\/comment$/), await count("comments WHERE standing = 'pending'")],
      ['pingbacks, explained', comments(/back$/), explained(report, /^Comments of the type/)],
      ['depth of comments', counts.max_comment_depth_top_is_1, await value(DEPTH)],
      [
        'authors with an address',
        counts.authors_declared,
        await count("members WHERE email NOT LIKE '%.invalid'"),
      ],
      [
        'authors that items name',
        named.length,
        await count(`members WHERE username IN ('${named.join("', '")}')`),
      ],
      [
        'accounts that can sign in, or are staff',
        0,
        await count("members WHERE passwordHash IS NOT NULL OR role NOT IN ('member', 'author')"),
      ],
      [
        'categories and tags',
        Math.max(counts.categories_declared, termsUsed.category ?? 0) +
          Math.max(counts.tags_declared, termsUsed.post_tag ?? 0),
        await arrived('term'),
      ],
      ['other terms, explained', sum(counts.terms_declared), explained(report, /^Terms of the kind/)],
    ];
  },

  async ghost(counts, report, { count }) {
    const forMembers = explained(report, /^It was for members/);
    return [
      ['posts', sum(counts.posts, /^post\//), await count('posts')],
      ['pages', sum(counts.posts, /^page\//), await count('pages')],
      [
        `published${forMembers ? `, ${forMembers} for paying members explained` : ''}`,
        sum(counts.posts, /published$/),
        (await count("posts WHERE status = 'published'")) +
          (await count('pages WHERE published')) +
          forMembers,
      ],
      [
        'texts',
        counts.body.html,
        (await count("posts WHERE body <> ''")) + (await count("pages WHERE body <> ''")),
      ],
      ['users', counts.users, await count('members')],
      ['tags', counts.tags, await count("terms WHERE kind = 'post-tag'")],
      [
        'placeholders left',
        0,
        await count(
          "(SELECT body FROM posts UNION ALL SELECT body FROM pages) WHERE body LIKE '%GHOST%URL\\_%' ESCAPE '\\'",
        ),
      ],
    ];
  },

  async disqus(counts, report, { count, value }) {
    return [
      ['threads', counts.threads, report.notes[0].values.count],
      ['comments', counts.comments - counts.orphans, await count('comments')],
      ['orphans, explained', counts.orphans, explained(report, /^Its thread is not/)],
      ['spam', counts.spam, await count("comments WHERE standing = 'hidden'")],
      ['deleted', counts.deleted, await count('comments WHERE deletedAt IS NOT NULL')],
      ['replies', counts.replies, await count('comments WHERE parentId IS NOT NULL')],
      ['depth', counts.max_depth, await value(DEPTH)],
    ];
  },
};

/** Disqus's comments need a blog to land on, so one is made with a post at each address of the file. */
async function importBlogFor(file, { folder, run }) {
  const links = readFileSync(file, 'utf8').match(/<link>[^<]+<\/link>/g);
  const items = links.map((link) => `<item>${link}<wp:status>publish</wp:status></item>`);
  const blog = join(folder, 'blog.xml');
  writeFileSync(blog, `<rss><channel><wp:wxr_version>1.2</wp:wxr_version>${items.join('')}</channel></rss>`);
  await run('wordpress', blog);
}

async function checkRefusal(kind, file, counts, { count, run }) {
  const error = await run(kind, file).catch((thrown) => thrown);
  if (!(error instanceof UnreadableFile)) return [['refused', true, false]];
  const [line = 'line'] = /line \d+/.exec(counts.parse_error) ?? [];
  return [
    [`refused with “${error.message}”`, true, error.message.toLowerCase().startsWith(line)],
    [
      'rows stored',
      0,
      await count('(SELECT id FROM members UNION ALL SELECT id FROM terms UNION ALL SELECT id FROM posts)'),
    ],
  ];
}

async function checkFile(kind, file, counts, site) {
  if (counts.parse_error || counts.wxr_version === '') return checkRefusal(kind, file, counts, site);
  if (kind === 'disqus') await importBlogFor(file, site);
  const outcomes = ({ created, updated, unchanged, skipped }) => [created, updated, unchanged, skipped];
  const dry = await site.run(kind, file, true);
  const report = await site.run(kind, file);
  const again = await site.run(kind, file);
  return [
    ...(await COMPARISONS[kind](counts, report, site)),
    ['the dry run’s outcomes', outcomes(report), outcomes(dry)],
    ['created or updated by a second run', 0, again.created + again.updated],
  ];
}

async function main(samples) {
  let isRight = true;
  for (const kind of Object.keys(COMPARISONS)) {
    const allCounts = JSON.parse(readFileSync(join(samples, kind, 'counts.json'), 'utf8'));
    for (const name of readdirSync(join(samples, kind)).filter((each) => each !== 'counts.json')) {
      const rows = await withSite((site) =>
        checkFile(kind, join(samples, kind, name), allCounts[name], site),
      );
      console.log(`${kind}/${name}`);
      for (const [what, expected, got] of rows) {
        const isSame = String(expected) === String(got);
        if (!isSame) console.log(`  WRONG ${what}: ${got}, and not ${expected}`);
        else if (/[1-9]|true/.test(String(got))) console.log(`  ok ${what}${got === true ? '' : `: ${got}`}`);
        isRight &&= isSame;
      }
    }
  }
  const areFeedsRight = await require('./check-feed-samples')(samples);
  console.log(
    isRight && areFeedsRight ? 'Every file gives its counts.' : 'Some files do not give their counts.',
  );
  process.exitCode = isRight && areFeedsRight ? 0 : 1;
}

if (process.argv[2]) main(process.argv[2]);
else console.error('Usage: node scripts/check-samples.js FOLDER');
