import { DAY, MINUTE } from '../../../src/framework';
import { apiFor } from '../../support/api';
import { travel, travelTo } from '../../support/clock';
import { pressButton, pressEnter, writePost } from '../../support/posts';
import { useSite } from '../../support/site';

const site = useSite();
const TEXT = { title: 'Unfinished', body: 'Words.' };
let author;

beforeEach(async () => {
  travelTo('2040-03-01T12:00Z');
  author = await site.signIn('author');
});

const idIn = ({ location }) => Number(/\d+/.exec(location)[0]);
const editorOf = (id) => `/blog/${id}/edit`;

async function stateOf(id) {
  await site.settle();
  const { status, publishedAt } = (await (await apiFor(site, author)).get(`/posts/${id}`)).json;
  return [status, publishedAt?.slice(0, 16)];
}

describe('a post is published only by its Publish button', () => {
  it.each([
    ['Enter in a field', (page) => pressEnter(author, page, '#post-form', TEXT)],
    ['Save draft', (page) => pressButton(author, page, 'Save draft', TEXT)],
    ['the way to its pictures', (page) => pressButton(author, page, 'pictures', TEXT)],
  ])('not by %s', async (_, save) => {
    const id = idIn(await save('/blog/new'));
    expect((await site.guest.get(`/blog/${id}`)).status).toBe(404);
    await save(editorOf(id));
    expect(await stateOf(id)).toEqual(['draft', undefined]);
    await pressButton(author, editorOf(id), 'Publish');
    expect(await stateOf(id)).toEqual(['published', '2040-03-01T12:00']);
  });

  it('not by an edit that names no status, nor on the way to its pictures whatever is sent', async () => {
    const id = idIn(await author.post('/blog/new', { ...TEXT, status: 'published', _then: 'pictures' }));
    await author.post(editorOf(id), TEXT);
    expect(await stateOf(id)).toEqual(['draft', undefined]);
  });

  it('not on the way to its pictures when its scheduled time was emptied', async () => {
    const { id } = await writePost(author, { publishAt: '2040-03-05T09:00' });
    await pressButton(author, editorOf(id), 'pictures');
    expect(await stateOf(id)).toEqual(['scheduled', '2040-03-05T09:00']);
    await pressButton(author, editorOf(id), 'pictures', { publishAt: '' });
    expect(await stateOf(id)).toEqual(['draft', undefined]);
  });
});

it('keeps a post published through Enter and its pictures, until it is taken back', async () => {
  const { id } = await writePost(author);
  await pressEnter(author, editorOf(id), '#post-form');
  await pressButton(author, editorOf(id), 'pictures');
  expect((await stateOf(id))[0]).toBe('published');
  await pressButton(author, editorOf(id), 'Back to draft');
  expect((await stateOf(id))[0]).toBe('draft');
});

describe('a draft with a time to come', () => {
  const planned = { ...TEXT, publishAt: '2040-03-02T09:00' };

  it('says that it is not scheduled, and is once Publish is pressed', async () => {
    const answer = await pressButton(author, '/blog/new', 'Save draft', planned);
    expect((await author.follow(answer)).text('.flash')).toContain('not scheduled');
    expect((await author.visit(answer.location)).text('.article')).toContain('not scheduled');
    await pressButton(author, editorOf(idIn(answer)), 'Publish');
    expect(await stateOf(idIn(answer))).toEqual(['scheduled', planned.publishAt]);
    travel(DAY);
    await site.settle();
    expect((await site.guest.get(answer.location)).status).toBe(200);
  });

  it('is not dated back once that time has passed, even from a form that still shows it', async () => {
    const [first, second, third] = [
      await writePost(author, { ...planned, status: 'draft' }),
      await writePost(author, { ...planned, status: 'draft' }),
      await writePost(author, { ...planned, status: 'draft' }),
    ];
    travel(DAY);
    author = await site.signInAs(author.member);
    expect((await author.visit(editorOf(first.id))).form('#post-form').fields.publishAt).toBe('');
    await pressButton(author, editorOf(first.id), 'Publish');
    await pressButton(author, editorOf(second.id), 'Publish', planned);
    await author.post(editorOf(third.id), { ...planned, status: 'draft' });
    await pressButton(author, editorOf(third.id), 'Publish');
    for (const { id } of [first, second, third])
      expect(await stateOf(id)).toEqual(['published', '2040-03-02T12:00']);
  });
});

it('keeps a date in the past that was typed for a draft, and that of a post that was taken back', async () => {
  const typed = await writePost(author, { status: 'draft', publishAt: '2031-01-01T08:00' });
  const withdrawn = await writePost(author);
  await pressButton(author, editorOf(withdrawn.id), 'Back to draft');
  travel(30 * MINUTE);
  for (const { id } of [typed, withdrawn]) await pressButton(author, editorOf(id), 'Publish');
  expect([await stateOf(typed.id), await stateOf(withdrawn.id)]).toEqual([
    ['published', '2031-01-01T08:00'],
    ['published', '2040-03-01T12:00'],
  ]);
});

it('dates a post now when its time is emptied, and not when the field is left out', async () => {
  const { id } = await writePost(author, { publishAt: '2031-01-01T08:00' });
  await author.post(editorOf(id), TEXT);
  await (await apiFor(site, author)).patch(`/posts/${id}`, { title: 'Renamed' });
  expect(await stateOf(id)).toEqual(['published', '2031-01-01T08:00']);
  await author.submit(editorOf(id), { publishAt: '' });
  expect(await stateOf(id)).toEqual(['published', '2040-03-01T12:00']);
});
