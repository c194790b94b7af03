import { setTimeout as sleep } from 'node:timers/promises';
import { Dice } from '../../src/framework/art';
import { startTopic } from '../support/forum';
import { writePost } from '../support/posts';
import { useMariadb } from './servers';
import { SiteProcess } from './site-process';

const KILLS = 20;
const mariadb = useMariadb();

describe.each(['SQLite', 'MariaDB'])('on %s', (name) => {
  const dice = new Dice(name);
  const acknowledged: string[] = [];
  let site: SiteProcess, admin, post, topic;
  let sent = 0;

  beforeAll(async () => {
    site = new SiteProcess(name === 'MariaDB' ? { DATABASE_URL: await mariadb.newDatabase('kills') } : {});
    await site.createAccount('keeper', 'admin');
    admin = await (await site.start()).signIn('keeper');
    [post, topic] = [await writePost(admin), await startTopic(admin, { id: 1 })];
  });
  afterAll(() => site.remove());

  const bodyOf = (mark: string) => `${mark} ${'and so on '.repeat(200)}${mark}`;
  const WRITES = [
    (mark) => ['/blog/new', { title: mark, tags: `${mark}, shared` }],
    (mark) => ['/forum/topics/new', { title: mark, forumId: 1 }],
    () => [`${topic.base}/reply`, {}],
    () => [`/comments/post/${post.id}`, {}],
  ];

  async function writeUntilKilled(write) {
    const writer = site.visitor(admin);
    for (let count = 0; count < 500; count++) {
      const mark = `mark${++sent}x`;
      const [path, fields] = write(mark);
      const answer = await writer.post(path, { ...fields, body: bodyOf(mark) }).catch(() => undefined);
      if (!answer) return;
      expect([path, answer.status]).toEqual([path, 303]);
      acknowledged.push(mark);
    }
  }

  it.each(Array.from({ length: KILLS }, (_, index) => index + 1))(
    'keeps every acknowledged write whole after kill %i',
    async () => {
      const enough = acknowledged.length + 8;
      const writing = Promise.all([...WRITES, ...WRITES].map(writeUntilKilled));
      while (acknowledged.length < enough) await Promise.race([writing, sleep(5)]);
      await sleep(dice.pick([0, 7, 20, 50, 130, 300]));
      await site.kill();
      await writing;
      await site.start();

      const stored = await site.rows(
        ['posts', 'forum_messages', 'comments']
          .map((table) => `SELECT body, html FROM ${table} WHERE body LIKE 'mark%'`)
          .join(' UNION ALL '),
      );
      const marks = stored.map(({ body }) => body.split(' ')[0]);
      expect(acknowledged.filter((mark) => !marks.includes(mark))).toEqual([]);
      expect(new Set(marks).size).toBe(marks.length);
      expect(marks.filter((mark, index) => stored[index].html.trim() !== `<p>${bodyOf(mark)}</p>`)).toEqual(
        [],
      );
      expect(
        await site.rows(
          'SELECT id FROM forum_topics t WHERE NOT EXISTS (SELECT 1 FROM forum_messages m WHERE m.id = t.openingId)',
        ),
      ).toEqual([]);
      expect(
        await site.rows(
          `SELECT id FROM posts p WHERE title LIKE 'mark%' AND 2 <> (SELECT COUNT(*) FROM term_links WHERE itemType = 'post' AND itemId = p.id)`,
        ),
      ).toEqual([]);
    },
  );

  // A fault of a counter or of the index would stay, so one look after the last kill covers them all.
  it('leaves the doctor nothing to find', async () => {
    await site.expectHealthy();
    console.log(`${name}: ${acknowledged.length} of ${sent} writes were acknowledged.`);
  });
});
