import { titlesAt } from '../../support/posts';
import { useSite } from '../../support/site';

const site = useSite();

async function postWith(headers) {
  const author = await site.signIn('author');
  delete author.headers['sec-fetch-site'];
  return (await author.post('/blog/new', { title: 'Sent', body: 'Text' }, headers)).status;
}

it('judges a write by Sec-Fetch-Site, else by Origin', async () => {
  expect(await postWith({ 'sec-fetch-site': 'same-origin' })).toBe(303);
  expect(await postWith({ 'sec-fetch-site': 'same-site', origin: site.url })).toBe(403);
  expect(await postWith({ origin: site.url })).toBe(303);
  expect(await postWith({ origin: 'https://elsewhere.example' })).toBe(403);
  expect(await postWith({ origin: 'null' })).toBe(403);
});

it('does not offer to send another site’s form again', async () => {
  const answer = await site.guest.post(
    '/blog/new',
    { body: 'Planted words' },
    { 'sec-fetch-site': 'cross-site' },
  );
  expect(answer.status).toBe(403);
  expect(answer.body).not.toContain('Planted');
});

it('refuses another sign-in’s token, keeps the text, and takes the form when it is sent again', async () => {
  const [author, other] = [await site.signIn('author'), await site.signIn('author')];
  const refused = await author.submit(await other.visit('/blog/new'), {
    title: 'Borrowed token',
    body: 'Kept words',
  });
  expect(refused.status).toBe(403);
  expect(refused.form().fields).toMatchObject({ title: 'Borrowed token', body: 'Kept words' });
  expect(await titlesAt(site.guest, '/blog')).not.toContain('Borrowed token');
  expect((await author.submit(refused)).status).toBe(303);
});
