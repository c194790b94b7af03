import { Member, Members } from '../../../src/modules/auth';
import { BlogPost } from '../../../src/modules/blog';
import { MovedItem } from '../../../src/modules/moving-in/entities/moved-item.entity';
import { author, comment, ghostExport, item, moveIn, wxr } from '../../support/moving-in';
import { useSite } from '../../support/site';

const site = useSite();
const bring = (file: string, options?) => moveIn(site, 'wordpress', file, options);
const rows = <Row>(entity: new () => Row) => site.database.getRepository(entity);
const postTitled = (title: string) =>
  rows(BlogPost).findOneOrFail({ where: { title }, relations: { author: true } });
const movedTo = async (address: string, visitor = site.guest) => {
  const { status, location } = await visitor.get(address);
  return status === 301 ? location : status;
};

it('leads nowhere from an old blog’s lists before one has moved in', async () => {
  for (const address of ['/page/2/', '/2013/01/', '/forums/']) expect(await movedTo(address)).toBe(404);
});

describe('two sites with one address', () => {
  const blog = (host: string, name: string, year: number, title = name) =>
    wxr(
      host,
      `<title>${title}</title>`,
      author('admin', { author_email: `${name}@example.org` }),
      item(1, {
        title: `${name} opens`,
        by: 'admin',
        link: `https://${host}/${name}/`,
        post_date_gmt: `${year}-01-05 17:00:00`,
        more: comment(1, `Welcome, ${name}`),
      }),
    );
  /** The release before kept no row for a site as a whole. */
  const forgetSites = () => rows(MovedItem).delete({ itemType: 'site' });

  it.each([
    ['differ in all else', 'a', 2015, 'Other', false],
    ['have one title and one date too', 'b', 2013, 'Blog', false],
    ['came with the release before and with this one', 'c', 2015, 'Other', true],
  ])('stay apart where they %s', async (_, key, year, title, isReleased) => {
    const [one, two] = [`${key}-one`, `${key}-two`];
    const files = [blog(`${key}.example`, one, 2013, 'Blog'), blog(`${key}.example`, two, year, title)];
    await bring(files[0]);
    if (isReleased) await forgetSites();
    const dry = await bring(files[1], { isDryRun: true });
    expect(await bring(files[1])).toMatchObject({ created: 3, updated: 0 });
    expect(dry).toMatchObject({ created: 3, updated: 0 });
    for (const name of [one, two]) {
      expect((await postTitled(`${name} opens`)).author.email).toBe(`${name}@example.org`);
      expect((await site.guest.visit(`/${name}/`)).texts('.comment .prose')).toEqual([`Welcome, ${name}`]);
    }
    for (const file of files) expect(await bring(file)).toMatchObject({ read: 3, unchanged: 3 });
    expect(await bring(files[1].replace(' opens', ' shuts'))).toMatchObject({ created: 0, updated: 1 });
    expect((await site.guest.visit(`/${one}/`)).text('h1')).toBe(`${one} opens`);
  });

  it('are not seen in one site that was renamed, or has retitled, redated or published a post', async () => {
    const file = blog('d.example', 'd-one', 2013).replace('</channel>', `${item(2, { status: 'draft' })}$&`);
    await bring(file);
    await forgetSites();
    const draft = /Item 2([^]*)draft([^]*)2013/;
    for (const later of [
      file.replace('<title>d-one', '<title>Renamed').replace(' opens', ' reopens'),
      file.replace('2013-01-05', '2014-02-06'),
      file.replace(draft, 'Finished$1publish$22016'),
    ])
      expect(await bring(later)).toMatchObject({ created: 0, skipped: 0 });
  });

  it('overwrite nothing where one began as a copy of the other', async () => {
    const copy = (title: string, year: number) =>
      wxr(
        'e.example',
        item(1),
        item(2),
        item(3, { title, post_date_gmt: `${year}-01-01 10:00:00`, more: comment(1, title) }),
      );
    await bring(copy('Live', 2014));
    const report = await bring(copy('Staged', 2015));
    expect(report).toMatchObject({ unchanged: 2, updated: 0, skipped: 2 });
    expect(report.problems).toContainEqual(expect.stringContaining('“Staged”: Something else was imported'));
    const { id } = await postTitled('Live');
    expect((await site.guest.visit(`/blog/${id}`)).texts('.comment .prose')).toEqual(['Live']);
  });
});

describe('an author who is a member already', () => {
  const by = ({ member }, host: string, ...items: string[]) =>
    wxr(host, author('old', { author_email: member.email }), ...items);
  const roleOf = async ({ member }) => (await rows(Member).findOneBy({ id: member.id })).role;

  it('can edit their posts, as the preview says, until an admin decides otherwise', async () => {
    const writer = await site.signIn('member');
    const file = by(writer, 'mine.example', item(101, { title: 'Mine', by: 'old' }));
    const dry = await bring(file, { isDryRun: true });
    expect([dry.problems, await roleOf(writer)]).toEqual([
      [expect.stringContaining(`${writer.member.username} becomes an author`)],
      'member',
    ]);
    expect(await bring(file)).toEqual(dry);
    expect((await writer.submit(`/blog/${(await postTitled('Mine')).id}/edit`)).status).toBe(303);
    await site.get(Members).changeRole(writer.member, 'member');
    await bring(file);
    expect(await roleOf(writer)).toBe('member');
  });

  it('becomes an author with the part of an export that has their posts, private ones too', async () => {
    const writer = await site.signIn('member');
    await bring(by(writer, 'parts.example', item(111, { by: 'old', status: 'draft' })));
    expect(await roleOf(writer)).toBe('member');
    await bring(by(writer, 'parts.example', item(112, { by: 'old', status: 'private' })));
    expect(await roleOf(writer)).toBe('author');
  });

  it('stays on the staff', async () => {
    const moderator = await site.signIn('moderator');
    await bring(by(moderator, 'staff.example', item(121, { by: 'old' })));
    expect(await roleOf(moderator)).toBe('moderator');
  });
});

it('lets authors keep names in their own script, and gives a look-alike another', async () => {
  await site.createMember('member', { username: 'bob' });
  const logins = ['Jürgen', 'Людмила К.', 'b0b', '???'];
  const authors = logins.map((login, at) => author(login, { author_email: `name${at}@names.example` }));
  expect(await bring(wxr('names.example', ...authors))).toMatchObject({ created: 4 });
  const members = (await rows(Member).find({ order: { id: 'ASC' } })).slice(-4);
  expect(members.map(({ username }) => username)).toEqual(['Jürgen', 'Людмила-К', 'b0b-2', 'member']);
  expect((await site.guest.visit(encodeURI('/author/jürgen/'))).text('h1')).toContain('Jürgen');
});

describe('old addresses', () => {
  const at = (path: string) => `https://club.example/site${path}`;
  beforeAll(() =>
    bring(
      wxr(
        at(''),
        author('dee'),
        item(201, { link: at('/hello/'), by: 'dee' }),
        item(202, { post_type: 'forum', status: 'private', link: at('/talk/forum/inner/') }),
        item(203, { post_type: 'topic', title: 'Plans', post_parent: 202, link: at('/talk/topic/plans/') }),
        item(204, { post_type: 'forum', status: 'hidden' }),
        item(205, { post_type: 'topic', post_parent: 204, link: at('/talk/topic/bans/') }),
      ),
    ),
  );

  it('of lists lead to the lists here', async () => {
    await moveIn(site, 'ghost', ghostExport({ posts: [{ id: 'g', title: 'Ghostly' }] }));
    const expected = {
      '/site/': '/blog',
      '/site/index.php': '/blog',
      '/site/page/2/': '/blog',
      '/page/3/': '/blog',
      '/?paged=2': '/blog',
      '/site/2013/': '/blog/archive',
      '/site/2013/01/': '/blog/archive/2013/01',
      '/site/2013/01/05/': '/blog/archive/2013/01',
      '/site/date/2013/01/page/2/': '/blog/archive/2013/01',
      '/site/?m=201301': '/blog/archive/2013/01',
      '/?m=20130105': '/blog/archive/2013/01',
      '/site/forums/': '/forum',
      '/site/talk/': '/forum',
      '/site/topics/page/2/': '/forum/latest',
      '/site/forums/users/dee/replies/': '/members/dee',
      '/?other=1': 200,
      '/site/2013/13/': 404,
      '/site/never/': 404,
      '/never/page/2/': 404,
    };
    for (const [address, path] of Object.entries(expected))
      expect([address, await movedTo(address)]).toEqual([address, path]);
  });

  it('of private topics lead there for those who may read them, and are kept by no cache', async () => {
    const member = await site.signIn('member');
    for (const address of ['/site/talk/topic/plans/', '/?p=203']) {
      const { location, headers } = await member.get(address);
      expect([location, headers['cache-control']]).toEqual([
        expect.stringMatching(/^\/forum\/topics\/\d+-plans$/),
        expect.stringMatching(/private|no-store/),
      ]);
    }
    expect([await movedTo('/site/talk/topic/plans/'), await movedTo('/?p=203')]).toEqual([404, 200]);
    expect(await movedTo('/site/talk/topic/bans/', member)).toBe(404);
  });
});
