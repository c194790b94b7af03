import { addForum, reply, startTopic, storeReplies } from '../../support/forum';
import { notificationsOf } from '../../support/notifications';
import { writePost } from '../../support/posts';
import { useSite } from '../../support/site';

const site = useSite();
let forum, writer, ada, ben, topic;

beforeAll(async () => {
  [forum, writer] = [await addForum(site), await site.signIn('admin')];
});
beforeEach(async () => {
  [ada, ben] = [await site.signIn(), await site.signIn()];
  topic = await startTopic(writer, forum);
});

async function bellOn(member, path) {
  await site.settle();
  return (await member.visit(path)).text('.bell__count');
}

const quotationOf = async ({ path }) => (await writer.get(`${path}/quotation`)).json.text;

describe('replying', () => {
  it('watches the topic', async () => {
    await reply(ada, topic);
    await reply(writer, topic);
    expect(await notificationsOf(site, ada)).toEqual([expect.stringContaining('something that you watch')]);
    expect(await notificationsOf(site, ben)).toEqual([]);
  });

  it('watches nothing for a member who has turned that off', async () => {
    await ada.submit('/account/notifications', { watchesOnReply: undefined });
    await reply(ada, topic);
    await reply(writer, topic);
    expect(await notificationsOf(site, ada)).toEqual([]);
  });
});

describe('quoting', () => {
  it('tells each member who is quoted, whatever the script of their name', async () => {
    const lyudmila = await site.signIn('member', { username: 'Людмила', email: 'l@example.org' });
    const messages = [await reply(lyudmila, topic), await reply(ada, topic)];
    const body = `${await quotationOf(messages[0])}Yes.\n\n${await quotationOf(messages[1])}No.`;
    await reply(writer, topic, { body, replyToId: messages[1].id });
    for (const member of [lyudmila, ada])
      expect((await notificationsOf(site, member))[0]).toContain('replied to you');
  });

  it('tells a member whom an edit quotes, but none who is only linked to or quoted second hand', async () => {
    const other = await startTopic(writer, forum);
    const [ofAda, ofBen] = [await reply(ada, other), await reply(ben, other)];
    await site.settle();
    const message = await reply(writer, topic, { body: `See [this](${ofBen.path}).` });
    await site.settle();
    const body = `${await quotationOf(ofAda)}> > [Ben](${ofBen.path}) wrote:`;
    await writer.submit(`${message.path}/edit`, { body });
    expect((await notificationsOf(site, ada))[0]).toContain('replied to you');
    expect(await notificationsOf(site, ben)).toEqual([]);
  });
});

it('tells of a mention in any script, and links to that member’s messages', async () => {
  const member = await site.signIn('member', { username: '太郎', email: 'taro@example.org' });
  await reply(writer, topic, { body: '你好@太郎' });
  expect(await notificationsOf(site, member)).toEqual([expect.stringContaining('mentioned you')]);
  const { body } = await reply(member, topic);
  expect((await site.guest.visit(`/members/${encodeURIComponent('太郎')}/messages`)).text()).toContain(body);
});

describe('a notification', () => {
  it('is read once the page with its message is', async () => {
    const body = `@${ada.member.username} @${ben.member.username}`;
    await reply(writer, topic, { body });
    await storeReplies(site, topic, 20);
    await reply(writer, topic, { body });
    expect(await bellOn(ada, '/forum')).toBe('2');
    expect(await bellOn(ada, topic.path)).toBe('1');
    expect(await bellOn(ada, `${topic.path}?page=2`)).toBe('');
    expect(await bellOn(ben, '/forum')).toBe('2');
  });

  it('is read once the page of any other item is', async () => {
    const post = await writePost(writer, { body: `Thanks, @${ada.member.username}.` });
    expect([await bellOn(ada, '/blog'), await bellOn(ada, post.path)]).toEqual(['1', '']);
  });
});
