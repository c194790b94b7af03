import { addForum, startTopic } from '../../support/forum';
import { useSite } from '../../support/site';

const site = useSite();
const POLL = { pollQuestion: 'Which?', pollOptions: 'Red\n<Blue>\n👍' };
let forum, ada, ben;

beforeEach(async () => {
  [forum, ada, ben] = [await addForum(site), await site.signIn(), await site.signIn()];
});

async function startPoll(fields = {}) {
  const topic = await startTopic(ada, forum, { ...POLL, ...fields });
  const ids = (await ada.visit(topic.path))
    .$('#poll [name=options]')
    .toArray()
    .map(({ attribs }) => attribs.value);
  return {
    ...topic,
    vote: (voter, ...places) =>
      voter.post(`${topic.base}/poll/vote`, { options: places.map((place) => ids[place] ?? 999_999) }),
    results: async () => (await site.guest.visit(topic.path)).texts('.poll__option'),
  };
}

it('counts one vote for each member, which they can change', async () => {
  const poll = await startPoll();
  await Promise.all([poll.vote(ben, 0), poll.vote(ben, 2), poll.vote(ada, 0)]);
  await poll.vote(ben, 1);
  expect([(await poll.vote(ben, 0, 1)).status, (await poll.vote(ben, 7)).status]).toEqual([422, 422]);
  expect(await poll.results()).toEqual(['Red 1 vote, 50%', '<Blue> 1 vote, 50%', '👍 0 votes, 0%']);
});

it('takes several choices where the poll allows them, and none to take a vote back', async () => {
  const poll = await startPoll({ isPollMultiple: 1 });
  await poll.vote(ben, 0, 2);
  await poll.vote(ada, 1);
  await poll.vote(ada);
  expect(await poll.results()).toEqual(['Red 1 vote, 100%', '<Blue> 0 votes, 0%', '👍 1 vote, 100%']);
});

it('takes no vote while its starter has closed it', async () => {
  const poll = await startPoll();
  expect((await ben.post(`${poll.base}/poll/close`)).status).toBe(403);
  await ada.post(`${poll.base}/poll/close`);
  expect((await poll.vote(ben, 0)).text('.form-problems')).toBe('This poll is closed.');
  await ada.post(`${poll.base}/poll/reopen`);
  expect((await poll.vote(ben, 0)).status).toBe(303);
});

it('is fixed once someone has voted, though staff can remove it', async () => {
  const poll = await startPoll();
  await poll.vote(ben, 0);
  const edit = (editor, fields) => editor.submit(`${poll.base}/edit`, fields);
  const removal = { pollQuestion: '', pollOptions: '' };
  for (const change of [{ pollOptions: 'Green\nRed' }, { pollQuestion: 'Which is worst?' }, removal])
    expect((await edit(ada, change)).errors.pollOptions).toContain('People have voted');
  expect((await edit(ada, { body: 'New words' })).status).toBe(303);
  expect((await poll.results())[0]).toBe('Red 1 vote, 100%');
  await edit(await site.signIn('moderator'), { ...removal, removesVotes: 1 });
  expect(await poll.results()).toEqual([]);
});

it.each([
  [{ pollOptions: 'Same\nsame' }, 'pollOptions'],
  [{ pollOptions: `A\n${'b'.repeat(101)}` }, 'pollOptions'],
  [{ pollQuestion: '' }, 'pollQuestion'],
])('refuses a poll that is not whole (%#)', async (fields, field) => {
  const answer = await ada.post('/forum/topics/new', {
    forumId: forum.id,
    title: 'T',
    body: 'B',
    ...POLL,
    ...fields,
  });
  expect(Object.keys(answer.errors)).toEqual([field]);
});
