import { faultsOf, signInWith, useBrowser } from '../support/browser';
import { addForum, reply, startTopic } from '../support/forum';
import { useSite } from '../support/site';

const site = useSite();
const openPage = useBrowser();
let page, forum, topic, ada;

beforeAll(async () => {
  [forum, ada] = [await addForum(site), await site.signIn()];
  topic = await startTopic(ada, forum, {
    body: 'Tea or coffee?',
    pollQuestion: 'Which?',
    pollOptions: 'Tea\nCoffee',
  });
  await ada.post(`${(await reply(await site.signIn(), topic, { body: 'Cocoa.' })).path}/answer`);
});

beforeEach(async () => {
  page = await openPage(site.url);
  await signInWith(page, (await site.createMember('moderator')).username);
});

it('has lists and topics that are accessible and fit a phone', async () => {
  for (const path of ['/forum', '/forum/latest', topic.path]) {
    await page.goto(path);
    expect([path, await faultsOf(page)]).toEqual([path, []]);
  }
});

it('likes and quotes without losing what is being typed', async () => {
  await page.goto(topic.path);
  const [text, opening] = [page.getByLabel('Your reply'), page.locator('.message').first()];
  await text.fill('First this.');
  await opening.getByRole('button', { name: 'Like' }).click();
  await opening.getByRole('button', { name: 'Like 1', pressed: true }).waitFor();
  await opening.getByRole('link', { name: 'Quote' }).click();
  await page.locator('textarea:focus').waitFor();
  await page.keyboard.type('Then this.');
  await page.getByRole('button', { name: 'Post reply' }).click();
  const posted = page.locator('.message:target');
  expect(await posted.locator('blockquote').innerText()).toContain('Tea or coffee?');
  expect(await posted.locator('.prose > p').allInnerTexts()).toEqual(['First this.', 'Then this.']);
  expect(await posted.locator('header').innerText()).toContain(`to ${ada.member.displayName}`);
});

it('posts no topic on Enter in a field', async () => {
  await page.goto(`/forum/topics/new?forumId=${forum.id}&title=Half&body=Written`);
  await page.getByText('Poll', { exact: true }).click();
  await page.getByLabel('Title').press('Enter');
  await page.getByLabel('Question').fill('Whole?');
  await page.getByLabel('Options').fill('Yes\nNo');
  await page.getByRole('button', { name: 'Post topic' }).click();
  expect(await page.locator('#poll legend').innerText()).toBe('Whole?');
});

it('warns of new readers in a way that is accessible and fits a phone', async () => {
  const secret = await startTopic(ada, await addForum(site, { readRole: 'member' }));
  await page.goto(`${secret.base}/merge`);
  await page.getByLabel('The other topic').fill(topic.title);
  await page.keyboard.press('Enter');
  await page.getByText('More people will be able to read').waitFor();
  expect(await faultsOf(page)).toEqual([]);
});
