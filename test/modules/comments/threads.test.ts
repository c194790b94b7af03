import { Controller, Get, Injectable, Module } from '@nestjs/common';
import { AppModule } from '../../../src/app.module';
import {
  Allow,
  BELOW_CONTENT,
  ContentRegistry,
  ContentType,
  DAY,
  GUEST,
  Id,
  OnEvent,
  Panels,
  view,
  Viewer,
} from '../../../src/framework';
import { MemberContent, Members, Screening } from '../../../src/modules/auth';
import { Erasure, Writings } from '../../../src/modules/writing';
import { CommentContent } from '../../../src/modules/comments/comment.content';
import { Closure } from '../../../src/modules/comments/entities/closure.entity';
import { travel } from '../../support/clock';
import { fillWithComments, replyTo, threadAt, writeComment } from '../../support/comments';
import { feedTitles } from '../../support/feeds';
import { addGame } from '../../support/games';
import { writePost } from '../../support/posts';
import { useSite } from '../../support/site';

const GONE = '(This comment is no longer here.)';

/** A type that the comments module has never heard of. It borrows the members' rows. */
@Injectable()
class StatueContent extends ContentType {
  readonly name = 'statue';
  readonly label = 'Statues';
  override readonly takes = ['comments'];

  constructor(private readonly members: MemberContent) {
    super();
  }

  visibleTo() {
    return this.members.visibleTo();
  }

  describe({ id }) {
    return { title: 'A statue', path: `/statues/${id}`, summary: '', author: null, date: new Date() };
  }

  @OnEvent(Screening, { inTransaction: true })
  hold(screening: Screening) {
    if (screening.html.includes('Suspicious')) screening.isHeld = true;
  }
}

@Controller('statues')
@Allow('guest')
class StatuesController {
  constructor(
    private readonly content: StatueContent,
    private readonly panels: Panels,
  ) {}

  @Get(':id')
  async show(@Viewer() viewer: Viewer, @Id() id: number) {
    const statue = this.content.contentOf(await this.content.find(viewer, id));
    return view('home/index', {
      panels: await this.panels.for(BELOW_CONTENT, viewer, { ...statue, page: 1 }),
    });
  }
}

@Module({ imports: [AppModule], controllers: [StatuesController], providers: [StatueContent] })
class Root {}

const site = useSite({ root: Root });
let admin, member, post, ref;

beforeEach(async () => {
  [admin, member] = [await site.signIn('admin'), await site.signIn()];
  post = await writePost(admin);
  ref = { type: 'post', id: post.id };
});

const content = () => site.get(CommentContent);

it('gives comments to any type that asks for them, and to no other', async () => {
  const statue = { path: `/statues/${admin.member.id}` };
  await writeComment(member, statue, 'A fine likeness');
  expect(await threadAt(site.guest, statue.path)).toEqual(['A fine likeness']);
  const comment = await writeComment(member, post, 'Hello');
  for (const item of [`member/${admin.member.id}`, `comment/${comment.id}`, 'nothing/1', 'post/999999'])
    expect((await member.post(`/comments/${item}`, { body: 'No' })).status).toBe(404);
});

it('puts each reply under what it answers, oldest first', async () => {
  const [first, second] = [await writeComment(member, post, 'A'), await writeComment(admin, post, 'B')];
  const reply = await replyTo(admin, first, 'A1');
  await replyTo(member, second, 'B1');
  await replyTo(member, first, 'A2');
  await replyTo(member, reply, 'A1a');
  expect(await threadAt(site.guest, post.path)).toEqual(['A', '-A1', '--A1a', '-A2', 'B', '-B1']);
});

it('takes replies to any depth, and nests them to forty levels', async () => {
  let parent;
  for (let depth = 0; depth < 42; depth++) [parent] = await fillWithComments(site, admin, ref, 1, parent);
  const depths = (await threadAt(site.guest, post.path)).map((line) => line.indexOf('F'));
  expect(depths).toEqual([...Array(40).keys(), 39, 39]);
});

describe('a comment that is gone', () => {
  let parent;
  beforeEach(async () => {
    parent = await writeComment(member, post, 'Parent');
    await replyTo(admin, parent, 'Child');
  });

  it('leaves a placeholder only while it has replies, also once the bin is emptied', async () => {
    const lonely = await writeComment(member, post, 'Lonely');
    for (const { path } of [parent, lonely]) await member.post(`${path}/delete`);
    expect(await threadAt(site.guest, post.path)).toEqual([GONE, '-Child']);
    travel(31 * DAY);
    await site.get(Erasure).emptyBin();
    expect(await content().items.existsBy({ id: parent.id })).toBe(false);
    expect(await threadAt(site.guest, post.path)).toEqual([GONE, '-Child']);
  });

  it('because it is hidden shows neither its text nor its author, except to staff', async () => {
    await site.get(Writings).setStanding(content(), [parent.id], 'hidden');
    expect(await threadAt(site.guest, post.path)).toEqual([GONE, '-Child']);
    expect((await site.guest.visit(post.path)).body).not.toContain(member.member.username);
    expect(await threadAt(admin, post.path)).toEqual(['Parent', '-Child']);
  });

  it('with its author keeps the thread’s shape', async () => {
    await site.get(Members).delete(member.member, { eraseWriting: true });
    expect(await threadAt(site.guest, post.path)).toEqual([GONE, '-Child']);
  });
});

it('keeps a comment without a name when its author leaves and lets it stay', async () => {
  await writeComment(member, post, 'Farewell');
  await site.get(Members).delete(member.member, { eraseWriting: false });
  expect((await site.guest.visit(post.path)).text('.comment')).toMatch(/^Former member.*Farewell/);
});

it('pages by fifty, with a link that finds its comment and a thread that goes on over the page', async () => {
  const roots = await fillWithComments(site, admin, ref, 100);
  const linkOf = async ({ id }) => (await site.guest.get(`/comments/${id}`)).location;
  expect(await linkOf(roots[99])).toBe(`${post.path}?page=2#comment-${roots[99].id}`);
  const reply = await replyTo(member, { path: `/comments/${roots[49].id}` }, 'Over the page');
  expect(await linkOf(roots[49])).toBe(`${post.path}#comment-${roots[49].id}`);
  expect(await linkOf(reply)).toBe(`${post.path}?page=2#comment-${reply.id}`);
  expect(await linkOf(roots[99])).toBe(`${post.path}?page=3#comment-${roots[99].id}`);
  expect((await site.guest.visit(`/comments/${roots[99].id}`)).has(`#comment-${roots[99].id}`)).toBe(true);
  expect((await threadAt(site.guest, `${post.path}?page=2`)).slice(0, 3)).toEqual([
    `(More replies to ${admin.member.username})`,
    '-Over the page',
    'Filler 51',
  ]);
  expect((await site.guest.visit(post.path)).attribute('#comments [rel=next]', 'href')).toBe(
    `${post.path}?page=2#comments`,
  );
  expect((await admin.post(`/comments/${roots[99].id}/delete`)).location).toBe(`${post.path}?page=2`);
  expect((await site.guest.get(`${post.path}?page=3`)).status).toBe(404);
});

it('needs no more queries for many comments than for one', async () => {
  const counts = [];
  for (const count of [1, 12]) {
    const [parent] = await fillWithComments(site, admin, ref, count);
    await fillWithComments(site, await site.signIn(), ref, count, parent);
    // The jobs that tell people of the comments would be counted too.
    await site.settle();
    counts.push((await site.uncachedQueriesOf(() => member.get(post.path))).length);
  }
  expect(counts[1]).toBe(counts[0]);
  expect((await site.queriesOf(() => member.get(post.path))).length).toBeLessThanOrEqual(8);
});

it('counts what a guest can see in the lists of posts and games, with one query', async () => {
  const game = await addGame(admin, { title: 'Counted' });
  await writeComment(member, game, 'On the game');
  const [hidden, deleted] = await fillWithComments(site, admin, ref, 4);
  await site.get(Writings).setStanding(content(), [hidden.id], 'hidden');
  await admin.post(`/comments/${deleted.id}/delete`);
  expect((await site.guest.visit('/blog')).text('.teaser:first-of-type .comment-count')).toBe('2 comments');
  await addGame(admin, { title: 'Counted too' });
  let games;
  const queries = await site.queriesOf(async () => (games = await site.guest.visit('/games?q=counted')));
  expect(games.texts('.comment-count')).toEqual(['1 comment']);
  expect(queries.filter((sql) => /FROM .comments./.test(sql))).toHaveLength(1);
});

it('hides comments with their item, and brings them back with it', async () => {
  const comment = await writeComment(member, post, 'Between us');
  await admin.submit(`/blog/${post.id}/edit`, { status: 'draft' });
  const paths = [comment.path, `${comment.path}/reply`, `${comment.path}/edit`, `/comments/post/${post.id}`];
  for (const path of paths) expect([path, (await member.get(path)).status]).toEqual([path, 404]);
  expect((await member.visit('/account/comments')).text()).not.toContain('Between us');
  expect((await admin.get(`/comments/post/${post.id}/feed.atom`)).status).toBe(404);
  const draft = await admin.visit(post.path);
  expect([draft.text('.comment .prose'), draft.has('link[rel=alternate]')]).toEqual(['Between us', false]);
  expect(await content().listedFor(admin.member).andWhereInIds(comment.id).getExists()).toBe(false);
  await admin.submit(`/blog/${post.id}/edit`, { status: 'published' });
  expect(await feedTitles(site.guest, `/comments/post/${post.id}/feed.atom`)).toEqual(['Between us']);
});

it('erases comments and their closure with their item', async () => {
  const other = await writePost(admin);
  const [gone, kept] = [await writeComment(member, post, 'Gone'), await writeComment(member, other, 'Kept')];
  await admin.post(`/comments/post/${post.id}/closure`);
  await admin.post(`/blog/${post.id}/delete`);
  travel(31 * DAY);
  await site.get(Erasure).emptyBin();
  expect([
    await content().items.existsBy({ id: gone.id }),
    await content().items.existsBy({ id: kept.id }),
  ]).toEqual([false, true]);
  expect(await site.database.getRepository(Closure).count()).toBe(0);
});

it('moves comments to the game that another is merged into, with their threads and links', async () => {
  const [duplicate, game] = [
    await addGame(admin, { title: 'Tetris DX' }),
    await addGame(admin, { title: 'Tetris' }),
  ];
  const moved = await writeComment(member, duplicate, 'First');
  await writeComment(member, game, 'Second');
  await replyTo(admin, moved, 'Reply');
  await admin.submit(`/games/${duplicate.id}/merge`, { into: 'Tetris' });
  expect(await threadAt(site.guest, game.path)).toEqual(['First', '-Reply', 'Second']);
  expect((await site.guest.get(moved.path)).location).toBe(`${game.path}#comment-${moved.id}`);
});

it('tells other modules whom a comment concerns', async () => {
  const reply = await replyTo(await site.signIn(), await writeComment(member, post, 'Question'), 'Answer');
  expect(await content().audienceOf(await content().find(GUEST, reply.id))).toEqual({
    repliedTo: member.member.id,
    commentedOn: admin.member.id,
  });
  const described = await site.get(ContentRegistry).find(GUEST, { type: 'comment', id: reply.id });
  expect(described).toMatchObject({ title: 'Answer', path: reply.path });
});

describe('what moderation holds', () => {
  it('is not called posted, and only its writer sees it waiting', async () => {
    const page = await member.follow(member.submit(post.path, { body: 'Suspicious' }, '#comment-form'));
    expect(page.flash).toMatch(/once a moderator has approved it/);
    expect(page.text('.comment .meta')).toContain('Awaiting approval');
    const comment = await writeComment(member, post, 'Harmless');
    const edited = await member.follow(member.submit(`${comment.path}/edit`, { body: 'Suspicious too' }));
    expect(edited.flash).toMatch(/once a moderator has approved it/);
    expect(await threadAt(site.guest, post.path)).toEqual(['Harmless']);
  });

  it('is not called published, and has no neighbours and no share links', async () => {
    const harmless = await writePost(member);
    const page = await member.follow(member.post('/blog/new', { title: 'Held', body: 'Suspicious' }));
    expect(page.flash).toBe('Post saved. It will appear once a moderator has approved it.');
    expect([page.has('.share'), page.has('.neighbours')]).toEqual([false, false]);
    expect(page.text('.article .notice')).toContain('Awaiting approval');
    expect((await member.visit('/account/posts')).texts('.table .badge')).toEqual([
      'Awaiting approval',
      'Published',
    ]);
    const edited = await member.follow(member.submit(`/blog/${harmless.id}/edit`, { body: 'Suspicious' }));
    expect(edited.flash).toMatch(/once a moderator has approved it/);
  });
});
