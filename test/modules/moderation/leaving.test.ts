import { setTimeout as sleep } from 'node:timers/promises';
import { Markup } from '../../../src/framework';
import { Members } from '../../../src/modules/auth';
import { Erasure } from '../../../src/modules/writing';
import { Removals } from '../../../src/modules/moderation/removals.service';
import { addForum, startTopic } from '../../support/forum';
import { writePost } from '../../support/posts';
import { useSite } from '../../support/site';

const site = useSite();
let moderator, paths;
beforeAll(async () => {
  await site.turnEverythingOn();
  moderator = await site.signIn('moderator');
  const [topic, post] = [await startTopic(moderator, await addForum(site)), await writePost(moderator)];
  paths = {
    reply: `${topic.base}/reply`,
    comment: `/comments/post/${post.id}`,
    entry: '/guestbook',
    post: '/blog/new',
  };
});
afterEach(() => jest.restoreAllMocks());

const FIELDS = { title: 'Late', body: 'Sent too late.', status: 'published' };
const erase = ({ member }) => site.get(Members).delete(member, { eraseWriting: true });

async function survivors() {
  const tables = ['forum_messages', 'comments', 'guestbook_entries', 'posts'];
  const rows = tables.map((table) =>
    site.database.query(`SELECT id FROM ${table} WHERE body = '${FIELDS.body}' AND standing <> 'hidden'`),
  );
  return (await Promise.all(rows)).flat();
}

/** Runs `work` once the request has been let in, and before its text is saved. */
function beforeSaving(work: () => Promise<unknown>) {
  const markup = site.get(Markup);
  const render = markup.render.bind(markup);
  jest.spyOn(markup, 'render').mockImplementationOnce(async (...given) => {
    await work();
    return render(...given);
  });
}

it.each(['comment', 'entry', 'post'])(
  'refuses a %s whose writer was erased or removed since it was sent',
  async (kind) => {
    for (const end of [erase, ({ member }) => site.get(Removals).remove(moderator.member, member, 'Spam')]) {
      const writer = await site.signIn();
      beforeSaving(() => end(writer));
      expect((await writer.post(paths[kind], FIELDS)).status).toBeLessThan(500);
      expect(await survivors()).toEqual([]);
    }
  },
);

it.each(['reply', 'comment'])('keeps no %s that is sent while its writer is being erased', async (kind) => {
  const writer = await site.signIn();
  const { promise: isErasing, resolve } = deferred();
  const erasure = site.get(Erasure);
  const eraseSome = erasure.erase.bind(erasure);
  // Each pause lets the request get further, between two steps of the one transaction.
  jest.spyOn(erasure, 'erase').mockImplementation(async (...given) => {
    await eraseSome(...given);
    resolve();
    await sleep(30);
  });
  const [answer] = await Promise.all([isErasing.then(() => writer.post(paths[kind], FIELDS)), erase(writer)]);
  expect(answer.status).toBeLessThan(500);
  expect(await survivors()).toEqual([]);
});

function deferred() {
  let resolve: () => void;
  return { promise: new Promise<void>((done) => (resolve = done)), resolve };
}
