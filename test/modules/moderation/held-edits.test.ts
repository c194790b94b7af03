import { writeComment } from '../../support/comments';
import { addForum, reply, startTopic } from '../../support/forum';
import { addGame } from '../../support/games';
import { decide, LINK, queueOf, report } from '../../support/moderation';
import { notificationsOf } from '../../support/notifications';
import { writePost } from '../../support/posts';
import { addReview } from '../../support/reviews';
import { useSite } from '../../support/site';

const FORMER = 'First words.\n\nMiddle words.\n\nLast words.';
const EDITED = FORMER.replace('Last words.', LINK);

const site = useSite();
let moderator, member, forum;
beforeAll(async () => {
  await site.turnEverythingOn();
  [moderator, forum] = [await site.signIn('moderator'), await addForum(site)];
});
beforeEach(async () => {
  member = await site.signIn();
  if ((await queueOf(moderator)).length > 0) await apply({ all: 1, decision: 'approve' });
});

const apply = (fields) => moderator.submit('/admin/moderation', fields, '#queue-form');
const queue = () => moderator.visit('/admin/moderation');
const publicText = async ({ path }) => (await site.guest.visit(path)).text();
const edit = ({ form }, fields, editor = member) =>
  editor.submit(form, fields, 'form:has(textarea[name=body])');
const edited = (item, form) => ({ ...item, form });

const KINDS = {
  post: async () => {
    const post = await writePost(member, { body: FORMER });
    return edited(post, `/blog/${post.id}/edit`);
  },
  review: async () => {
    const review = await addReview(member, await addGame(moderator, { title: 'Reviewed' }), { body: FORMER });
    return edited(review, `/reviews/${review.id}/edit`);
  },
  'opening message': async () => {
    const topic = await startTopic(member, forum, { body: FORMER });
    return edited(topic, `${topic.base}/edit`);
  },
  reply: async () => {
    const message = await reply(member, await startTopic(moderator, forum), { body: FORMER });
    return edited(message, `${message.path}/edit`);
  },
  comment: async () => {
    const comment = await writeComment(member, await writePost(moderator), FORMER);
    return edited(comment, `${comment.path}/edit`);
  },
  'guestbook entry': async () => {
    await member.post('/guestbook', { body: FORMER });
    const path = (await member.visit('/guestbook')).attribute('.comment__link', 'href');
    return { path, form: `${path}/edit` };
  },
};

describe.each(Object.keys(KINDS))('a newcomer’s link in an edit of a %s', (kind) => {
  it('waits by itself, is shown as a change in the queue, and appears when it is approved', async () => {
    const item = await KINDS[kind]();
    await edit(item, { body: EDITED });
    expect(await publicText(item)).toContain('Last words.');
    expect((await site.guest.visit(item.path)).body).not.toContain('outside.example');
    const page = await queue();
    expect(page.texts('.queue-entry del, .queue-entry ins')).toEqual([
      'Removed: Last words.',
      `Added: ${LINK}`,
    ]);
    await moderator.submit(page, {}, 'form[action*=approve]');
    expect(await publicText(item)).toContain(LINK);
    expect(await publicText(item)).not.toContain('Last words.');
    expect(await queueOf(moderator)).toEqual([]);
    expect(await notificationsOf(site, member)).toEqual([expect.stringContaining('approved your edit')]);
  });
});

describe.each(['comment', 'guestbook entry'])('the writer of a held edit of a %s', (kind) => {
  it('is told, alone sees it, goes on from it, and can withdraw it', async () => {
    const item = await KINDS[kind]();
    const page = await member.follow(edit(item, { body: EDITED }));
    expect(page.flash).toContain('Your edit will appear once');
    expect(page.text('.held-edit')).toContain(LINK);
    expect((await (await site.signIn()).visit(item.path)).has('.held-edit')).toBe(false);
    const form = await member.visit(item.form);
    expect([form.text('textarea[name=body]'), form.text()]).toEqual([
      expect.stringContaining(LINK),
      expect.stringContaining('your edit that awaits approval'),
    ]);
    const after = await member.follow(member.submit(page.attribute('.held-edit a.button', 'href')));
    expect([after.flash, after.has('.held-edit')]).toEqual(['Your edit is withdrawn.', false]);
    expect(await queueOf(moderator)).toEqual([]);
  });
});

describe('a held edit', () => {
  const held = async (kind = 'comment', fields = {}) => {
    const item = await KINDS[kind]();
    await edit(item, { body: EDITED, ...fields });
    return item;
  };

  it('leaves the former text, not marked as edited, when it is rejected', async () => {
    const [one, other] = [await held(), await held()];
    await moderator.submit((await queue()).attribute('a[href*="/reject"]', 'href'), { reason: 'An advert' });
    await apply({ all: 1, decision: 'hide', reason: 'An advert' });
    for (const comment of [one, other]) {
      expect(await publicText(comment)).toContain('Last words.');
      expect(await publicText(comment)).not.toMatch(/outside\.example|edited/);
    }
    const told = expect.stringMatching(/rejected your edit.*An advert/s);
    expect([await notificationsOf(site, member), await queueOf(moderator)]).toEqual([[told, told], []]);
  });

  it('takes a new title along, which the writer and the queue see', async () => {
    const post = await held('post', { title: 'Retitled' });
    expect(await publicText(post)).not.toContain('Retitled');
    expect((await member.visit(post.path)).text('.held-edit')).toContain('New title: Retitled');
    expect((await queue()).text('.queue-entry')).toContain('New title: Retitled');
    await decide(moderator, 'approve', 'post', post);
    expect((await site.guest.visit(post.path)).text('h1')).toBe('Retitled');
  });

  it('is replaced by its writer’s next edit', async () => {
    const comment = await held();
    await edit(comment, { body: `${EDITED} Second thoughts.` });
    expect((await queue()).texts('.queue-entry ins')).toEqual([expect.stringContaining('Second thoughts.')]);
    await edit(comment, { body: 'No link after all.' });
    expect(await publicText(comment)).toContain('No link after all.');
    expect(await queueOf(moderator)).toEqual([]);
  });

  it('is merged with what a moderator has changed meanwhile', async () => {
    const comment = await held();
    await edit(comment, { body: FORMER.replace('First', 'Kinder') }, moderator);
    await decide(moderator, 'approve', 'comment', comment);
    expect(await publicText(comment)).toContain(`Kinder words. Middle words. ${LINK}`);
  });

  it('replaces a later change of the same line only once the moderator has seen that change', async () => {
    const comment = await held();
    await edit(comment, { body: FORMER.replace('Last', 'Kinder') }, moderator);
    expect((await apply({ all: 1, decision: 'approve' })).text('.form-problems')).toContain('same place');
    const seen = await decide(moderator, 'approve', 'comment', comment);
    expect([seen.status, seen.text('del')]).toEqual([409, 'Removed: Kinder words.']);
    await edit(comment, { body: FORMER.replace('Last', 'Newest') }, moderator);
    const again = await moderator.submit(seen, {}, 'form[action*=approve]');
    expect([again.status, again.text('del')]).toEqual([409, 'Removed: Newest words.']);
    await moderator.submit(again, {}, 'form[action*=approve]');
    expect(await publicText(comment)).toContain(LINK);
  });

  it('is in the queue once if its item is reported too, and not while that is hidden', async () => {
    const comment = await held();
    await report(await site.signIn(), 'comment', comment);
    expect(await queueOf(moderator)).toHaveLength(1);
    await decide(moderator, 'hide', 'comment', comment);
    await decide(moderator, 'approve', 'comment', comment);
    expect(await queueOf(moderator)).toEqual([]);
    await decide(moderator, 'restore', 'comment', comment);
    expect(await publicText(comment)).not.toContain('outside.example');
    expect((await queue()).text('ins')).toContain(LINK);
    await decide(moderator, 'approve', 'comment', comment);
    expect([(await queue()).has('ins'), (await queue()).has('.queue-entry__report')]).toEqual([false, true]);
  });

  it('does not come between a draft and its author: the draft waits as a whole', async () => {
    const draft = await writePost(member, { status: 'draft' });
    await member.post(`/blog/${draft.id}/edit`, { title: 'Draft', body: LINK, status: 'published' });
    expect((await site.guest.get(draft.path)).status).toBe(404);
    const page = await member.visit(draft.path);
    expect([page.text().includes(LINK), page.has('.held-edit')]).toEqual([true, false]);
  });
});
