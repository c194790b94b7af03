import { ownDataOf } from '../../support/archives';
import { importCollection } from '../../support/collections';
import { addForum, reply, startTopic } from '../../support/forum';
import { bytesAt, uploadImage } from '../../support/images';
import { addManualPage } from '../../support/manual';
import { writePost } from '../../support/posts';
import { useSite } from '../../support/site';
import { GameNight, planNight, WithGameNights } from './game-nights';

const site = useSite({ root: WithGameNights });

const rowsOf = (files, name) => JSON.parse(files.get(`${name}.json`));

it('a member gets what is theirs, with their images, and nothing secret or of anyone else', async () => {
  const ada = await site.signIn('author', { username: 'ada' });
  const bob = await site.signIn('author', { username: 'bob' });
  const image = await uploadImage(ada);
  await uploadImage(bob);
  await writePost(ada, { title: 'My draft', body: 'Not *yet*', status: 'draft' });
  const seen = await writePost(bob, { title: 'In the open', body: 'By someone else' });
  await writePost(bob, { title: 'Private of Bob', status: 'draft' });
  await ada.submit(seen.path, { body: 'Well said' }, '#comment-form');
  await importCollection(site, ada, 'Title,Year\nHomebrew,1999');
  await importCollection(site, bob, 'Title\nHomebrew of Bob');
  await planNight(site, ada.member, 'Tetris');
  await planNight(site, bob.member, 'Surprise of Bob', { surprisedId: ada.member.id });

  const files = await ownDataOf(ada);
  expect(files.answer.headers['content-disposition']).toBe('attachment; filename=ada-data.tar.gz');
  expect(rowsOf(files, 'members')).toMatchObject([{ username: 'ada', email: 'ada@example.org' }]);
  expect(rowsOf(files, 'posts')).toMatchObject([{ title: 'My draft', body: 'Not *yet*' }]);
  expect(rowsOf(files, 'comments')).toMatchObject([
    { body: 'Well said', _links: { itemId: { title: 'In the open', url: site.url + seen.path } } },
  ]);
  expect(rowsOf(files, 'collection_entries')).toMatchObject([
    { _links: { unmatchedId: { title: 'Homebrew', releaseDate: '1999' } } },
  ]);
  expect(rowsOf(files, 'game_nights')).toMatchObject([{ title: 'Tetris' }]);
  expect(rowsOf(files, 'game_night_snacks')).toMatchObject([{ name: 'Crisps for Tetris' }]);
  const [{ _file }, ...others] = rowsOf(files, 'images');
  expect([files.get(_file), others]).toEqual([await bytesAt(ada, image.path), []]);
  expect([...files.keys()].filter((name) => !name.endsWith('.json'))).toEqual([_file]);
  expect([...files.values()].join()).not.toMatch(
    /argon2|hash"|of Bob|bob@|someone else|Watch them|sesame|cookie|deletedBy/i,
  );
});

it("a message's former text goes to its author, and not to the moderator who edited it", async () => {
  const [member, moderator] = [await site.signIn(), await site.signIn('moderator')];
  const topic = await startTopic(member, await addForum(site));
  const { id } = await reply(member, topic, { body: 'Rash words' });
  await moderator.submit(`/forum/messages/${id}/edit`, { body: 'Calm words' });
  expect(rowsOf(await ownDataOf(member), 'forum_revisions')).toMatchObject([{ body: 'Rash words' }]);
  expect([...(await ownDataOf(moderator)).values()].join()).not.toContain('Rash words');
});

it('has no word of a comment that the member answered or was told of', async () => {
  const [ada, bob] = [await site.signIn('author'), await site.signIn()];
  const post = await writePost(ada);
  const { location } = await bob.submit(post.path, { body: 'Words of a stranger' }, '#comment-form');
  const [id] = /\d+$/.exec(location);
  await ada.post(`/comments/${id}/reply`, { body: 'My answer' });
  await site.settle();
  const files = await ownDataOf(ada);
  expect(rowsOf(files, 'comments')).toMatchObject([{ body: 'My answer' }]);
  expect(rowsOf(files, 'notifications')).toMatchObject([{ _links: { itemId: { url: expect.any(String) } } }]);
  expect([...files.values()].join()).not.toContain('stranger');
});

it('has of a page in the manual only what the member added', async () => {
  const [ada, bob] = [await site.signIn('author'), await site.signIn('author')];
  const page = await addManualPage(bob, 'Rules', 'A stranger began this.');
  await ada.submit(page.at('edit'), { body: 'A stranger began this. I went on.\n\nAnd on.' });
  const files = await ownDataOf(ada);
  expect(rowsOf(files, 'manual_revisions')).toMatchObject([{ body: 'I went on.\n\nAnd on.' }]);
  expect([...files.values()].join()).not.toContain('stranger');
  expect(rowsOf(await ownDataOf(bob), 'manual_revisions')).toMatchObject([
    { body: 'A stranger began this.' },
  ]);
});

it('long lists go on in further files, and the sixth download in an hour has to wait', async () => {
  const member = await site.signIn();
  const night = { authorId: member.member.id, title: 'Again', staffNote: '', doorToken: '' };
  await site.database
    .createQueryBuilder()
    .insert()
    .into(GameNight)
    .values(Array(501).fill(night))
    .updateEntity(false)
    .execute();
  const files = await ownDataOf(member);
  const ids = ['game_nights', 'game_nights-2'].flatMap((name) => rowsOf(files, name).map(({ id }) => id));
  expect(new Set(ids).size).toBe(501);

  await site.database.getRepository(GameNight).delete(ids);
  for (let count = 2; count <= 5; count++) expect((await ownDataOf(member)).answer.status).toBe(200);
  expect((await ownDataOf(member)).answer.text()).toContain('5 times an hour');
});
