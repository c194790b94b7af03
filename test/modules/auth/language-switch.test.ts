import { writePost } from '../../support/posts';
import { useSite } from '../../support/site';

const site = useSite();
const switchOn = async (visitor, page) =>
  (await visitor.submit(await page, { language: 'de' }, '#language')).location;

it('stays with the form after it was refused', async () => {
  const visitor = site.visitor();
  const refused = visitor.submit('/register', { username: '-' });
  expect(await switchOn(visitor, refused)).toBe('/register');
  expect((await visitor.get('/register')).attribute('html', 'lang')).toBe('de');
});

it('returns to the page of a form whose address has none', async () => {
  const admin = await site.signIn('admin');
  const { path } = await writePost(admin);
  const { action } = (await admin.visit(path)).form('#comment-form');
  expect(await switchOn(admin, admin.post(action, { body: '' }, { referer: site.url + path }))).toBe(path);

  // Refused once more, the form comes from its own address.
  const member = `/admin/members/${(await site.createMember()).id}`;
  const again = admin.post(`${member}/role`, { role: 'king' }, { referer: `${site.url}${member}/role` });
  expect(await switchOn(admin, again)).toBe(member);
});
