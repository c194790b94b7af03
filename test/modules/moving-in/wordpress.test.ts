import { DAY } from '../../../src/framework';
import { Member } from '../../../src/modules/auth';
import { Writings } from '../../../src/modules/writing';
import { BlogPost } from '../../../src/modules/blog';
import { Comment, CommentContent } from '../../../src/modules/comments';
import { Forum, Topic } from '../../../src/modules/forum';
import { Watches } from '../../../src/modules/notifications';
import { travel } from '../../support/clock';
import { author, comment, item, moveIn, wxr } from '../../support/moving-in';
import { PASSWORD, useSite } from '../../support/site';

const site = useSite();
const bring = (file: string | Buffer, options?) => moveIn(site, 'wordpress', file, options);
const rows = <Row>(entity: new () => Row) => site.database.getRepository(entity);
const postTitled = (title: string) => rows(BlogPost).findOneByOrFail({ title });
const movedTo = async (address: string) => {
  const { status, location } = await site.guest.get(address);
  return status === 301 ? location : status;
};
const timeIn = (days: number) =>
  new Date(Date.now() + days * DAY).toISOString().slice(0, 19).replace('T', ' ');

let admin;
beforeAll(async () => void (admin = await site.signIn('admin')));

describe('a blog', () => {
  const file = wxr(
    'blog.example',
    author('ada', { author_id: 3, author_display_name: 'Ada L.' }),
    '<wp:category><wp:term_id>9</wp:term_id><wp:category_nicename>rpg</wp:category_nicename><wp:cat_name>RPGs &amp;amp; more</wp:cat_name></wp:category>',
    item(12, {
      title: 'Fish &amp; <em>chips</em>',
      link: 'https://blog.example/2013/01/05/caf%c3%a9/',
      by: 'ada',
      text: 'One *star*\nand a line.\n\n[caption id="a"]<img src="http://elsewhere.example/a.png" alt="A"> Seen <b>here</b>[/caption]\n\nSee <a href="https://www.blog.example/about/team/">us</a>. [[gallery]] [form id="1"]',
      meta: { _wp_old_slug: 'earlier' },
      more: [
        '<category domain="category" nicename="rpg">RPGs &amp;amp; more</category><category domain="post_tag" nicename="snes">SNES</category>',
        comment(2, 'Answer', { parent: 1, user_id: 3, date_gmt: '2013-01-05 18:00:00' }),
        comment(1, 'Question'),
        comment(3, 'Waiting', { approved: 0 }),
        comment(4, 'Pills', { approved: 'spam' }),
        comment(5, 'Linked', { type: 'pingback' }),
      ].join(''),
    }),
    item(13, {
      post_type: 'page',
      title: 'Team',
      post_name: 'team',
      link: 'https://blog.example/about/team/',
      more: comment(6, 'On a page'),
    }),
    item(14, { post_type: 'page', title: 'Write to us', link: 'https://blog.example/contact/' }),
    item(15, {
      title: '',
      by: 'undeclared',
      text: '<!-- wp:paragraph -->\n<p>No\ntitle</p>\n<!-- /wp:paragraph --><!-- wp:block {"ref":16} /--><!-- wp:latest-posts /-->',
    }),
    item(16, { post_type: 'wp_block', text: '<p>Shared words</p>' }),
    item(17, { post_type: 'nav_menu_item' }),
  );
  let dry, report;

  beforeAll(async () => {
    dry = { ...(await bring(file, { isDryRun: true })), posts: await rows(BlogPost).count() };
    report = await bring(file);
  });

  it('accounts for every item, and says the same in a dry run that stores nothing', () => {
    expect(report).toMatchObject({ read: 16, created: 13, skipped: 3 });
    expect(report.problems.map((problem) => problem.replace(/^Line \d+, /, ''))).toEqual([
      '1 item: Comments of the type “pingback” have no place here.',
      '1 item: A pattern becomes part of each text that uses it.',
      '1 item: Items of the type “nav_menu_item” have no place here.',
      '“undeclared”: There is no e-mail address, so nobody can sign in as undeclared.',
      '“Fish & chips”: The shortcode [form] belongs to a plug-in, and stays as text.',
      expect.stringContaining('The block “latest-posts” has no text in the export'),
      '“Write to us”: Its old address /contact is one of this site’s own, and a page there comes first.',
    ]);
    expect(dry).toEqual({ ...report, posts: 0 });
  });

  it('shows a post with its paragraphs, caption, author, date, terms and thread', async () => {
    const page = await site.guest.visit('/?p=12');
    expect(page.text('h1')).toBe('Fish & chips');
    expect(page.texts('article .prose').at(0)).toBe(
      'One *star* and a line. Seen here See us. [gallery] [form id="1"]',
    );
    expect(page.attribute('.prose figure img', 'src')).toBe('https://elsewhere.example/a.png');
    expect(page.attribute('.prose a', 'href')).toBe('/about/team/');
    for (const text of ['Ada L.', '5 Jan', 'RPGs & more', 'SNES']) expect(page.text()).toContain(text);
    expect(page.texts('.comment .prose')).toEqual(['Question', 'Answer']);
    const comments = await rows(Comment).find({
      where: { itemType: 'post' },
      order: { position: 'ASC' },
      relations: { author: true },
    });
    expect(
      comments.map((each) => [each.author?.username ?? each.guestName, each.parentId, each.standing]),
    ).toEqual([
      ['Visitor', null, 'shown'],
      ['ada', comments[0].id, 'shown'],
      ['Visitor', null, 'pending'],
      ['Visitor', null, 'hidden'],
    ]);
    expect((await site.guest.visit('/?p=15')).text('h1')).toBe('No title Shared words');
    expect((await site.guest.get('/search?q=chips')).text()).toContain('Fish & chips');
  });

  it('keeps a page’s comments, and gives no other page a comment form', async () => {
    expect((await site.guest.visit('/about/team/')).texts('.comment .prose')).toEqual(['On a page']);
    expect((await site.guest.visit('/?page_id=14')).has('#comments')).toBe(false);
  });

  it('answers each old address with 301, however it is spelled', async () => {
    const { id } = await postTitled('Fish & chips');
    const post = `/blog/${id}-fish-chips`;
    const expected = {
      '/2013/01/05/caf%C3%A9/': post,
      '/2013/01/05/CAF%c3%a9?utm_source=a': post,
      '/2013/01/05/caf%C3%A9/comment-page-2/': post,
      '/2013/01/05/earlier/': post,
      '/?p=12': post,
      '/index.php?p=12': post,
      '/2013/01/05/caf%C3%A9/feed/': `/comments/post/${id}/feed.rss`,
      '/2013/01/': '/blog/archive/2013/01',
      '/feed/': '/blog/feed.rss',
      '/feed/atom/': '/blog/feed.atom',
      '/?feed=rss2': '/blog/feed.rss',
      '/category/games/rpg/page/2/': '/blog/categories/rpgs-more',
      '/?cat=9': '/blog/categories/rpgs-more',
      '/tag/snes/feed/': '/blog/tags/snes/feed.rss',
      '/author/ada/': '/members/ada',
      '/contact': 200,
      '/?p=999': 200,
      '/2013/01/05/never/': 404,
    };
    for (const [address, path] of Object.entries(expected))
      expect([address, await movedTo(address)]).toEqual([address, path]);
  });

  it('looks up no old address for any other request', async () => {
    const queries = await site.queriesOf(() =>
      Promise.all(['/', '/?utm_source=a', '/blog?p=12'].map((path) => admin.get(path))),
    );
    expect(queries.filter((sql) => sql.includes('old_addresses'))).toEqual([]);
  });

  it('lets an author in only after a reset, and then edit their post as it is', async () => {
    const ada = await rows(Member).findOneBy({ username: 'ada' });
    expect(ada.role).toBe('author');
    await expect(site.signInAs(ada)).rejects.toThrow('422');
    const visitor = site.visitor();
    await visitor.submit('/password/forgot', { email: 'ada@example.org' });
    await visitor.submit((await site.takeMail())[0].link, { password: PASSWORD });
    const before = await site.guest.visit('/?p=12');
    const editor = await site.signInAs(ada);
    expect((await editor.submit(`/blog/${(await postTitled('Fish & chips')).id}/edit`)).status).toBe(303);
    expect((await site.guest.visit('/?p=12')).$('.prose').html()).toBe(before.$('.prose').html());
  });

  it('creates nothing a second time, and takes a later export’s changes unless the item was edited here', async () => {
    expect(await bring(file)).toMatchObject({ created: 0, updated: 0, unchanged: 13 });
    const later = await bring(file.replace('One *star*', 'Two').replace('On a page', 'Reworded'));
    expect(later).toMatchObject({ created: 0, updated: 1 });
    expect(later.problems).toContainEqual(expect.stringContaining('changed both there and here'));
    expect((await site.guest.visit('/pages/team')).texts('.comment .prose')).toEqual(['Reworded']);
    expect((await site.guest.visit('/?p=12')).text()).toContain('One *star*');
  });
});

it('never makes public what was not', async () => {
  const states = [
    { status: 'private' },
    { status: 'draft', post_date_gmt: '0000-00-00 00:00:00', post_date: '2013-01-05 12:00:00' },
    { status: 'pending' },
    { status: 'trash' },
    { status: 'wc-custom' },
    { status: 'future', post_date_gmt: timeIn(400) },
    { post_password: 'enter' },
  ];
  const items = ['post', 'page'].flatMap((type, round) =>
    states.map((state, index) => {
      const id = 100 + round * 10 + index;
      return item(id, {
        ...state,
        post_type: type,
        title: 'Secret',
        link: `https://hidden.example/s${id}/`,
        more: comment(id, 'Secret'),
      });
    }),
  );
  expect(await bring(wxr('hidden.example', ...items))).toMatchObject({ created: 28 });
  for (const list of ['/blog', '/pages', '/blog/feed.atom', '/sitemap.xml', '/search?q=secret&page=1'])
    expect((await site.guest.get(list)).body).not.toMatch(/\d-secret|pages\/secret/);
  for (const id of [100, 101, 102, 103, 104, 105, 106, 110, 111, 112, 113, 114, 115, 116])
    expect(await movedTo(`/s${id}/`)).toBe(404);
  const binned = (await rows(BlogPost).findBy({ title: 'Secret' })).find(({ deletedAt }) => deletedAt);
  expect((await admin.post(`/blog/${binned.id}/restore`)).status).toBe(303);
});

it('joins an author to a member by a confirmed address, and never by name', async () => {
  const stranger = await site.createMember('member', { username: 'bo' });
  const authors = [
    author('boss', { author_email: admin.member.email.toUpperCase() }),
    author('bo', { author_email: 'other@example.org' }),
  ];
  await bring(
    wxr(
      'people.example',
      ...authors,
      item(201, { title: 'By boss', by: 'boss' }),
      item(202, { title: 'By bo', by: 'bo' }),
    ),
  );
  expect((await postTitled('By boss')).authorId).toBe(admin.member.id);
  const { authorId } = await postTitled('By bo');
  expect(authorId).not.toBe(stranger.id);
  expect(await rows(Member).findOneBy({ id: authorId })).toMatchObject({ username: 'bo-2', role: 'author' });
});

it('goes on after an interruption, and doubles nothing', async () => {
  const file = wxr('halted.example', item(301, { title: 'Halted', more: comment(1, 'Late') }));
  const stop = () => Promise.reject(new Error('Stopped'));
  await expect(bring(file, { pause: stop })).rejects.toThrow('Stopped');
  expect(await bring(file)).toMatchObject({ read: 2, created: 1, unchanged: 1 });
  expect((await site.guest.visit('/?p=301')).texts('.comment .prose')).toEqual(['Late']);
});

it('keeps items that share a number apart, and skips one that the file has twice', async () => {
  const [first, second] = [item(401, { title: 'Twin A' }), item(401, { title: 'Twin B' })];
  expect(await bring(wxr('twins.example', first, second, first))).toMatchObject({ created: 2, skipped: 1 });
});

describe('bbPress', () => {
  const forum = (id, title, values = {}) => item(id, { post_type: 'forum', title, ...values });
  const topic = (id, title, values = {}) =>
    item(id, { post_type: 'topic', title, post_parent: 502, by: 'cy', ...values });
  const reply = (id, text, day, values = {}) =>
    item(id, {
      post_type: 'reply',
      text,
      post_parent: 510,
      by: 'cy',
      post_date_gmt: `2013-02-0${day} 10:00:00`,
      ...values,
    });
  const parts = [
    author('cy'),
    reply(521, 'Second', 2, {
      meta: { _bbp_reply_to: 520, _bbp_anonymous_name: 'Passer-by', _bbp_anonymous_email: 'ada@example.org' },
    }),
    reply(520, 'First', 1),
    reply(522, 'Spam', 3, { status: 'spam' }),
    reply(523, 'Trash', 4, { status: 'trash' }),
    reply(524, 'Lost', 5, { post_parent: 999 }),
    topic(510, 'Sticky', { text: 'Opening', link: 'https://board.example/forums/topic/sticky/' }),
    topic(511, 'Closed', { status: 'closed' }),
    topic(512, 'Junk', { status: 'spam' }),
    topic(513, 'Thrown away', { status: 'trash' }),
    topic(514, 'Among members', { post_parent: 504 }),
    forum(502, 'Open', { post_parent: 501, meta: { _bbp_sticky_topics: 'a:1:{i:0;i:510;}' } }),
    forum(501, 'Games', { meta: { _bbp_forum_type: 'category' } }),
    forum(503, 'Private', { post_parent: 501, status: 'private' }),
    forum(504, 'Inner', { post_parent: 503 }),
    forum(505, 'Staff', { status: 'hidden' }),
    forum(506, 'Archive', { meta: { _bbp_status: 'closed' } }),
  ];

  it('keeps forums, topics and replies as they were, in whatever order the file has them', async () => {
    const report = await bring(wxr('board.example', ...parts));
    expect(report.problems).toContainEqual(
      expect.stringContaining('Its topic is neither in this file nor on this site.'),
    );
    const forums = await rows(Forum).find({ order: { position: 'ASC' }, relations: { category: true } });
    expect(
      forums.map(({ category, name, readRole, postRole }) => [category.name, name, readRole, postRole]),
    ).toEqual([
      ['Forums', 'Archive', 'guest', 'moderator'],
      ['Games', 'Open', 'guest', 'member'],
      ['Games', 'Private', 'member', 'member'],
      ['Games', 'Private › Inner', 'member', 'member'],
      ['Forums', 'Staff', 'moderator', 'moderator'],
    ]);
    expect(await rows(Topic).find({ order: { id: 'ASC' } })).toMatchObject([
      {
        title: 'Sticky',
        isPinned: true,
        isLocked: false,
        replyCount: 2,
        lastMessageAt: new Date('2013-02-02T10:00Z'),
      },
      { title: 'Closed', isPinned: false, isLocked: true, standing: 'shown' },
      { title: 'Junk', standing: 'hidden' },
      { title: 'Thrown away', standing: 'deleted' },
      { title: 'Among members', standing: 'shown' },
    ]);
    const page = await site.guest.visit('/forums/topic/sticky/');
    expect(page.texts('.message .prose')).toEqual(['Opening', 'First', 'Second']);
    expect(page.texts('.message__header').at(-1)).toMatch(/Passer-by.*to cy/);
    expect((await site.guest.get('/forum/latest')).text()).not.toMatch(/Junk|Thrown away|Among members/);
    expect((await rows(Member).findOneBy({ username: 'cy' })).role).toBe('member');
  });

  it('closes a forum that a later export has made private', async () => {
    await bring(wxr('board.example', forum(506, 'Archive', { status: 'private' })));
    expect((await rows(Forum).findOneBy({ name: 'Archive' })).readRole).toBe('member');
  });

  it('tells nobody, when it imports or when something appears later', async () => {
    const { id, username, email } = admin.member;
    await site.takeMail();
    await site
      .get(Watches)
      .watch(id, { type: 'forum', id: (await rows(Forum).findOneBy({ name: 'Open' })).id });
    const recent = { text: `Hello @${username}`, post_date_gmt: timeIn(-1) };
    const comments = [1, 0].map((approved) =>
      comment(2 - approved, 'New', { approved, date_gmt: timeIn(-1) }),
    );
    await bring(
      wxr(
        'board.example',
        author('chief', { author_email: email }),
        topic(530, 'News', recent),
        item(531, { ...recent, by: 'chief', more: comments.join('') }),
        item(532, { ...recent, title: 'Tomorrow', by: 'cy', status: 'future', post_date_gmt: timeIn(1) }),
      ),
    );
    await site.settle();
    const pending = await rows(Comment).findOneByOrFail({ excerpt: 'New', standing: 'pending' });
    await site.get(Writings).setStanding(site.get(CommentContent), [pending.id], 'shown');
    expect((await postTitled('Tomorrow')).status).toBe('scheduled');
    travel(2 * DAY);
    expect(await site.takeMail()).toEqual([]);
    expect((await postTitled('Tomorrow')).status).toBe('published');
    expect(await site.database.query('SELECT * FROM notifications')).toEqual([]);
  });
});

describe('by upload', () => {
  const FORM = '/admin/imports/wordpress/new';

  it('previews, and then imports as a job', async () => {
    const content = wxr('upload.example', item(601, { title: 'Uploaded' }));
    const preview = await admin.follow(admin.upload(FORM, { name: 'blog.xml', content }));
    expect(await rows(BlogPost).existsBy({ title: 'Uploaded' })).toBe(false);
    expect((await admin.follow(admin.submit(preview))).status).toBe(200);
    await site.settle();
    expect((await admin.get(preview.path)).text()).toMatch(/Done.*Created ?1/);
    expect((await site.guest.visit('/?p=601')).text('h1')).toBe('Uploaded');
    await admin.post(`${preview.path}/start`);
    expect((await admin.get('/admin/log')).text().match(/imported “blog.xml”/g)).toHaveLength(1);
  });

  it('names the line of a fault, and stores none of the items before it', async () => {
    const content = wxr('broken.example', item(701, { title: 'Before the fault' }), '<item><title>a</item>');
    const line = content.split('\n').findIndex((text) => text.startsWith('<item><title>a')) + 1;
    expect((await admin.upload(FORM, { name: 'blog.xml', content })).errors.file).toContain(
      `Line ${line}, column`,
    );
    await expect(bring(content)).rejects.toThrow('unexpected close tag');
    expect(await rows(BlogPost).existsBy({ title: 'Before the fault' })).toBe(false);
  });
});

it('fills a new topic’s form from a link', async () => {
  const { fields } = (await admin.get('/forum/topics/new?title=Big+news&body=%3E+Quote%0A%0ALink')).form();
  expect(fields).toMatchObject({ title: 'Big news', body: '> Quote\n\nLink' });
});

it('takes no e-mail address of over 254 bytes, for an author or a guest', async () => {
  const email = `${'İ'.repeat(32)}@${`${'q'.repeat(52)}.`.repeat(4)}example`;
  const more = comment(1, 'From far away', { author_email: email });
  const { problems } = await bring(
    wxr('long.example', author('lengthy', { author_email: email }), item(1, { by: 'lengthy', more })),
  );
  expect(problems).toEqual([expect.stringContaining('nobody can sign in as lengthy')]);
  expect(await rows(Comment).countBy({ body: 'From far away' })).toBe(1);
  expect(await rows(Comment).countBy({ guestEmail: email })).toBe(0);
});
