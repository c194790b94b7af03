import { join } from 'node:path';
import { useSite } from '../support/site';

// Its templates are those of release 0.1.0, each with a class of its own.
const site = useSite({ environment: { THEME_DIR: join(__dirname, '../fixtures/release-0.1.0/theme') } });

it('shows its layout, masthead and styles to guests and members', async () => {
  for (const visitor of [site.guest, await site.signIn('member')]) {
    const page = await visitor.visit('/');
    expect(page.texts('body.tavern .tavern-sign nav a')).toContain('Blog');
    expect(page.has('.tavern-sign .dropdown')).toBe(visitor !== site.guest);
    expect((await visitor.get(page.attribute('link[href*="site."]', 'href'))).body).toContain('.tavern');
  }
});

it('shows a post with its neighbours, comments and each reader’s own tools', async () => {
  const [author, reader] = [await site.signIn('author'), await site.signIn('member')];
  const write = async (title) =>
    (await author.submit('/blog/new', { title, body: 'Some *words*.', tags: 'dice', status: 'published' }))
      .location;
  const [first, second] = [await write('First'), await write('Second')];
  await author.submit(second, { body: 'Well said.' }, '#comment-form');

  const page = await site.guest.visit(second);
  expect(
    ['h1', '.prose em', '[rel=tag]', '.tavern-guest'].map((part) => page.text(`.tavern-scroll ${part}`)),
  ).toEqual(['Second', 'words', 'dice', author.member.displayName]);
  expect(page.attribute('.neighbours [rel=prev]', 'href')).toBe(first);
  expect(page.text('#comments')).toContain('Well said.');
  const toolsOf = async (visitor) => (await visitor.visit(second)).texts('.tavern-scroll .actions').join();
  expect(await toolsOf(author)).toMatch(/Save for later.*Edit/);
  expect(await toolsOf(reader)).toMatch(/Save for later.*Report/);
  expect(await toolsOf(reader)).not.toContain('Edit');
});

it('shows a page', async () => {
  const admin = await site.signIn('admin');
  const { location } = await admin.submit('/admin/pages/new', { title: 'House rules', body: 'Be kind.' });
  expect((await site.guest.visit(location)).text('.tavern-scroll .prose')).toBe('Be kind.');
  expect((await admin.visit(location)).text('.tavern-scroll .actions')).toContain('Edit');
});
