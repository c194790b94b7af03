import { ContentChanged, DAY, Events, fromNow, HOUR } from '../../../src/framework';
import { formatLocalTime } from '../../../src/framework/time';
import { Notifications } from '../../../src/modules/notifications';
import { travel } from '../../support/clock';
import { mailTo, notificationsOf } from '../../support/notifications';
import { writePost } from '../../support/posts';
import { useSite } from '../../support/site';

const site = useSite();
let author, moderator, reader, mention;
beforeAll(async () => void (moderator = await site.signIn('moderator')));
beforeEach(async () => {
  [author, reader] = [await site.signIn('author'), await site.signIn()];
  mention = `Hello @${reader.member.username}`;
});

const edit = (post, fields) => author.submit(`/blog/${post.id}/edit`, fields);
const bellOf = async (visitor) => (await visitor.visit('/games')).text('.bell__count');

describe('a mention', () => {
  it('arrives on the site and by mail, without spoilers, and never for oneself', async () => {
    const body = `${mention} and @${author.member.username}, ||the butler|| did it.`;
    const post = await writePost(author, { title: 'Who <did> it', body });
    const [notification, ...others] = await notificationsOf(site, reader);
    expect(notification).toContain(`${author.member.username} mentioned you Who <did> it`);
    expect([others, await notificationsOf(site, author)]).toEqual([[], []]);
    const [mail, ...more] = await site.takeMail();
    expect(more).toEqual([]);
    expect(mail).toMatchObject({ to: reader.member.email, link: post.path });
    expect(mail.subject).toBe(`${author.member.username} mentioned you: Who <did> it`);
    expect(mail.text).toContain('[spoiler]');
    expect(mail.text + mail.html + notification).not.toContain('butler');
  });

  it('counts once however often the item is edited, and an edit tells only whom it adds', async () => {
    const added = await site.signIn();
    const post = await writePost(author, { body: `${mention} ${mention}` });
    await site.settle();
    await edit(post, { body: 'Nobody' });
    await edit(post, { body: `${mention} and @${added.member.username}` });
    expect(await notificationsOf(site, reader)).toHaveLength(1);
    expect(await notificationsOf(site, added)).toHaveLength(1);
    expect(await mailTo(site, reader)).toHaveLength(1);
  });

  it('counts once when several jobs for the item run at once', async () => {
    const post = await writePost(author, { body: mention });
    await Promise.all([1, 2, 3].map(() => site.get(Events).announce(new ContentChanged('post', [post.id]))));
    expect(await notificationsOf(site, reader)).toHaveLength(1);
    expect(await mailTo(site, reader)).toHaveLength(1);
  });

  it('does not count in a quotation or in code', async () => {
    await writePost(author, { body: `> ${mention}\n\n\`${mention}\`` });
    expect(await notificationsOf(site, reader)).toEqual([]);
  });

  it('waits until a draft, a scheduled post or a held post appears', async () => {
    const draft = await writePost(author, { body: mention, status: 'draft' });
    await writePost(author, { body: mention, publishAt: formatLocalTime(fromNow(HOUR), 'UTC') });
    const held = await writePost(await site.signIn(), { body: `${mention} https://outside.example` });
    expect([await notificationsOf(site, reader), await mailTo(site, reader)]).toEqual([[], []]);
    await edit(draft, { status: 'published' });
    await moderator.post(`/admin/moderation/items/post/${held.id}/approve`);
    expect(await notificationsOf(site, reader)).toHaveLength(2);
    travel(HOUR);
    expect(await notificationsOf(site, reader)).toHaveLength(3);
    expect(await mailTo(site, reader)).toHaveLength(3);
  });

  it('leaves the list and the bell while its item is hidden, and is not sent again when it is restored', async () => {
    const post = await writePost(author, { body: mention });
    await site.takeMail();
    expect(await bellOf(reader)).toBe('1');
    await moderator.post(`/admin/moderation/items/post/${post.id}/hide`, { reason: 'Rude' });
    expect([await notificationsOf(site, reader), await bellOf(reader)]).toEqual([[], '']);
    await moderator.post(`/admin/moderation/items/post/${post.id}/restore`);
    expect(await notificationsOf(site, reader)).toHaveLength(1);
    expect(await mailTo(site, reader)).toEqual([]);
  });

  it('is pruned after 90 days, and a later edit does not bring it back', async () => {
    const post = await writePost(author, { body: mention });
    await site.settle();
    for (const [days, kept] of [
      [89, 1],
      [2, 0],
    ]) {
      travel(days * DAY);
      await site.get(Notifications).prune();
      expect(await notificationsOf(site, await site.signInAs(reader.member))).toHaveLength(kept);
    }
    author = await site.signInAs(author.member);
    expect((await edit(post, { body: `${mention}!` })).status).toBe(303);
    expect(await notificationsOf(site, await site.signInAs(reader.member))).toEqual([]);
  });
});

describe('the list', () => {
  it('marks one as read when it is opened, but not when the list is looked at or by someone else', async () => {
    const post = await writePost(author, { body: mention });
    await notificationsOf(site, reader);
    const { action } = (await reader.visit('/notifications')).form('.notification form');
    expect((await author.post(action)).status).toBe(404);
    expect(await bellOf(reader)).toBe('1');
    expect((await reader.post(action)).location).toBe(post.path);
    expect(await bellOf(reader)).toBe('');
    expect((await reader.visit('/notifications')).attribute('.notification a', 'href')).toBe(post.path);
  });

  it('marks one or all as read, except what arrived after the page was shown', async () => {
    for (let count = 0; count < 3; count++) await writePost(author, { body: mention });
    await site.settle();
    await reader.submit('/notifications', {}, '.notification form[action*="/read"]');
    expect(await bellOf(reader)).toBe('2');
    const page = await reader.visit('/notifications');
    await writePost(author, { title: 'Late', body: mention });
    await site.settle();
    await reader.submit(page, {}, 'form[action$="read-all"]');
    expect(
      (await reader.visit('/notifications')).texts('.notification--unread .notification__title'),
    ).toEqual(['Late']);
  });

  it('costs the bell no query while nothing changes, and the page no more for more rows', async () => {
    const queries = async (path) => {
      await site.settle();
      await reader.get(path);
      return site.queriesOf(() => reader.get(path));
    };
    await writePost(author, { body: mention });
    const few = await queries('/notifications');
    for (let count = 0; count < 3; count++) await writePost(author, { body: mention });
    expect(await queries('/notifications')).toHaveLength(few.length);
    expect((await queries('/games')).join()).not.toContain('notifications');
  });
});

describe('preferences', () => {
  it('turn a kind off on the site and by mail separately', async () => {
    await reader.submit('/account/notifications', { onSite: ['reply'] });
    await writePost(author, { body: mention });
    expect(await notificationsOf(site, reader)).toEqual([]);
    expect(await mailTo(site, reader)).toHaveLength(1);
    await reader.submit('/account/notifications', { onSite: ['mention'], byMail: [] });
    await writePost(author, { body: mention });
    expect(await notificationsOf(site, reader)).toHaveLength(1);
    expect(await mailTo(site, reader)).toEqual([]);
    expect((await reader.submit('/account/notifications', { byMail: ['gossip'] })).status).toBe(422);
  });
});

describe('unsubscribing', () => {
  const wantedByMail = async () => (await reader.visit('/account/notifications')).form().fields['byMail'];
  let path;
  beforeEach(async () => {
    await writePost(author, { body: mention });
    const [{ headerLines, text }] = await mailTo(site, reader);
    const lines = headerLines.map(({ line }) => line);
    expect(lines).toContain('List-Unsubscribe-Post: List-Unsubscribe=One-Click');
    path = new RegExp(`^List-Unsubscribe: <${site.url}(\\S+)>$`, 'm').exec(lines.join('\n'))[1];
    expect(text).toContain(path);
  });

  it.each(['multipart', 'urlencoded'])(
    'takes one POST without a cookie (%s), and does not redirect',
    async (encoding) => {
      const provider = site.visitor();
      delete provider.headers['sec-fetch-site'];
      const body = { 'List-Unsubscribe': 'One-Click' };
      const answer = await provider.request('post', path, {}, (request) =>
        encoding === 'multipart' ? request.field(body) : request.type('form').send(body),
      );
      expect(answer.status).toBe(200);
      expect(await wantedByMail()).toEqual(['reply', 'comment', 'watch', 'friend', 'trade', 'wishlist']);
      await writePost(author, { body: mention });
      expect(await mailTo(site, reader)).toEqual([]);
      expect(await notificationsOf(site, reader)).toHaveLength(2);
    },
  );

  it('does nothing when a scanner opens the link, whose page can also stop all mail', async () => {
    const page = await site.guest.visit(path);
    expect(await wantedByMail()).toHaveLength(7);
    await site.guest.submit(page, {}, 'form[action$=all]');
    expect(await wantedByMail()).toBeUndefined();
  });

  it('refuses an address that was altered', async () => {
    for (const altered of [
      path.replace(/\d+/, author.member.id),
      path.replace('mention', 'reply'),
      `${path}x`,
    ])
      expect((await site.guest.post(altered)).status).toBe(404);
  });
});
