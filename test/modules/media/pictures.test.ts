import { Images } from '../../../src/modules/media';
import { addGame } from '../../support/games';
import { png, sendFile, statusesOf, uploadImage } from '../../support/images';
import { writePost } from '../../support/posts';
import { useSite } from '../../support/site';

const site = useSite();
let author, other, moderator;

beforeAll(async () => {
  [other, moderator] = [await site.signIn(), await site.signIn('moderator')];
});

beforeEach(async () => {
  author = await site.signIn('author');
});

async function illustratedPost(fields = {}) {
  const post = await writePost(author, fields);
  return { ...post, pictures: `/pictures/post/${post.id}` };
}

describe('a cover', () => {
  it('is reached from the editor and the post, by those who may edit it', async () => {
    const editor = await author.get('/blog/new');
    const { name, value } = editor.$('button:contains("add pictures")').attr();
    const { location } = await author.submit(editor, { title: 'Pictured', body: 'Words.', [name]: value });
    const post = `/blog/${/\d+/.exec(location)[0]}`;
    await author.submit(`${post}/edit`, { status: 'published' });
    const page = await author.visit(post);
    expect(page.has(`a[href="${location}"]`)).toBe(true);
    expect(await statusesOf(location, author, moderator, other)).toEqual([200, 200, 403]);
    expect((await other.post(`${location}/cover/delete`)).status).toBe(403);
  });

  it('takes the place of the generated art in teasers, the header and link previews', async () => {
    const post = await illustratedPost();
    const shown = async () => {
      const [page, blog] = [await site.guest.get(post.path), await site.guest.get('/blog')];
      return [
        blog.attribute(`.teaser:has([href="${post.path}"]) img`, 'src'),
        page.attribute('.article__header > img', 'src'),
        page.attribute('[property="og:image"]', 'content'),
      ];
    };
    const generated = await shown();
    expect(generated).toEqual([
      expect.stringContaining('/scenes/'),
      expect.stringContaining('/scenes/'),
      undefined,
    ]);
    await sendFile(author, post.pictures, '#cover-form', await png());
    const [teaser, header, preview] = await shown();
    expect([teaser, header, preview]).toEqual([
      header,
      expect.stringMatching(/^\/images\//),
      expect.stringMatching(/^http.*\/images\//),
    ]);
    expect(await statusesOf(header, site.guest)).toEqual([200]);
    await author.submit(post.pictures, {}, '#cover-removal');
    expect([await shown(), await statusesOf(header, site.guest)]).toEqual([generated, [404]]);
  });

  it('is hidden with its post, as a gallery is, and nobody else can take either image', async () => {
    const post = await illustratedPost({ status: 'draft' });
    const [cover, inGallery] = [await uploadImage(author), await uploadImage(author)];
    await author.submit(post.pictures, { imageId: cover.id }, '#cover-form');
    await author.submit(post.pictures, { imageId: inGallery.id }, '#gallery-form');
    const theirs = await writePost(other);
    for (const [place, { id, path }] of Object.entries({ cover, gallery: inGallery })) {
      expect((await other.post(`/pictures/post/${theirs.id}/${place}`, { imageId: id })).status).toBe(422);
      expect(await statusesOf(path, moderator, other, site.guest)).toEqual([200, 404, 404]);
    }
  });

  it('of a game is chosen by curators, follows a merge, and goes when its image is deleted', async () => {
    const [duplicate, kept] = [
      await addGame(moderator, { title: 'Twin A' }),
      await addGame(moderator, { title: 'Twin B' }),
    ];
    const [image, inText] = [await uploadImage(moderator), await uploadImage(moderator)];
    const pictures = `/pictures/game/${duplicate.id}`;
    expect(await statusesOf(pictures, author)).toEqual([403]);
    expect((await moderator.post(`${pictures}/gallery`, { imageId: image.id })).status).toBe(404);
    await moderator.submit(pictures, { imageId: image.id }, '#cover-form');
    await moderator.submit(`/games/${duplicate.id}/edit`, { body: inText.markdown });
    await moderator.submit(`/games/${duplicate.id}/merge`, { into: 'Twin B' });
    const cover = async () => (await site.guest.get(kept.path)).attribute('.game-header .cover img', 'src');
    expect(await cover()).toContain(image.token);
    expect((await site.guest.get('/games')).body).toContain(image.token);
    for (const { path } of [image, inText]) expect(await statusesOf(path, site.guest)).toEqual([200]);
    await moderator.submit(`/images/${image.id}/delete`);
    expect(await cover()).toContain('/assets/covers/');
  });

  it('costs a list no query, and neither does an avatar', async () => {
    const post = await illustratedPost();
    await sendFile(author, post.pictures, '#cover-form', await png());
    await sendFile(author, `/pictures/member/${author.member.id}`, '#cover-form', await png());
    let page;
    const queries = await site.queriesOf(async () => (page = await other.get('/blog')));
    expect(page.$(`.teaser:has([href="${post.path}"]) [src^="/images/"]`)).toHaveLength(2);
    expect(queries.filter((sql) => /images|image_uses/.test(sql))).toEqual([]);
  });
});

describe('an avatar', () => {
  it('shows on the profile and in the masthead, until staff remove it', async () => {
    const pictures = (await author.get('/account/profile')).attribute(
      '.workspace__nav a:contains("Picture")',
      'href',
    );
    await sendFile(author, pictures, '#cover-form', await png());
    const avatar = async () =>
      (await site.guest.get(`/members/${author.member.username}`)).attribute('.profile .avatar', 'src');
    expect(await avatar()).toMatch(/^\/images\//);
    expect(await statusesOf(await avatar(), site.guest)).toEqual([200]);
    expect((await author.get('/')).attribute('.masthead .avatar', 'src')).toMatch(/^\/images\//);
    expect(await statusesOf(pictures, other)).toEqual([403]);
    await moderator.submit(pictures, {}, '#cover-removal');
    expect(await avatar()).toContain('/assets/avatars/');
    expect((await moderator.get('/admin/log')).text()).toContain(
      `changed the pictures of “${author.member.username}”`,
    );
  });
});

describe('a gallery', () => {
  const captionsOf = async (post) => (await site.guest.get(post.path)).texts('.gallery figcaption').join('');

  async function postWithGallery() {
    const post = await illustratedPost();
    for (const caption of 'ABC')
      await sendFile(author, post.pictures, '#gallery-form', await png(), { caption });
    const page = await author.get(post.pictures);
    return { ...post, page, ids: page.form('#order-form').fields.order.split(',') };
  }

  it('is ordered by buttons, which do nothing at either end', async () => {
    const post = await postWithGallery();
    const [a, b, c] = post.ids;
    const orders = [];
    for (const button of [
      { earlier: a },
      { later: c },
      { later: a },
      { earlier: c },
      { earlier: c },
      { later: b },
    ]) {
      await author.submit(post.pictures, button, '#order-form');
      orders.push(await captionsOf(post));
    }
    expect(orders).toEqual(['ABC', 'ABC', 'BAC', 'BCA', 'CBA', 'CAB']);
  });

  it('neither loses nor gains an image by an order that is out of date', async () => {
    const post = await postWithGallery();
    const [a, , c] = post.ids;
    const foreign = await uploadImage(other, undefined, { caption: 'X' });
    await author.post(post.page.attribute('[formaction]', 'formaction'));
    await author.submit(post.page, { order: [foreign.id, c, a, c].join() }, '#order-form');
    expect(await captionsOf(post)).toBe('CB');
    await author.submit(post.pictures, { imageId: a }, '#gallery-form');
    expect(await captionsOf(post)).toBe('CBA');
  });

  it('takes the alt text and caption typed for an earlier image, and keeps what is left empty', async () => {
    const post = await illustratedPost();
    const [first, second] = [
      await uploadImage(author),
      await uploadImage(author, undefined, { alt: 'Kept', caption: 'Old' }),
    ];
    await author.submit(
      post.pictures,
      { imageId: first.id, alt: 'A map', caption: 'North' },
      '#gallery-form',
    );
    await author.submit(post.pictures, { imageId: second.id, caption: 'South' }, '#gallery-form');
    const page = await site.guest.get(post.path);
    expect(page.texts('.gallery figcaption')).toEqual(['North', 'South']);
    expect(
      page
        .$('.gallery img')
        .toArray()
        .map(({ attribs }) => attribs.alt),
    ).toEqual(['A map', 'Kept']);
  });

  it('refuses a file together with an earlier image, rather than drop one of them', async () => {
    const [post, { id: imageId }] = [await illustratedPost(), await uploadImage(author)];
    const answer = await sendFile(author, post.pictures, '#gallery-form', await png(), { imageId });
    expect([Object.keys(answer.errors), await captionsOf(post)]).toEqual([['imageId'], '']);
  });

  it('brings the lightbox only to its own page', async () => {
    const [pictured, plain] = [await postWithGallery(), await writePost(author)];
    expect((await site.guest.get(pictured.path)).body).toMatch(/lightbox\.css[^]*lightbox\.js/);
    expect((await site.guest.get(plain.path)).body).not.toContain('lightbox');
  });

  it('holds at most 50 images, and stores no upload beyond them', async () => {
    const [post, images, file] = [await illustratedPost(), site.get(Images), await png()];
    for (let count = 0; count < 50; count++) {
      const { id } = await images.add(author.member, file, { alt: '', caption: '' });
      await author.post(`${post.pictures}/gallery`, { imageId: id });
    }
    const answer = await sendFile(author, post.pictures, '#gallery-form', file);
    expect(answer.errors).toEqual({ file: 'A gallery holds at most 50 images.' });
    expect(await images.of(author.member).getCount()).toBe(50);
  });
});

it('does not let an older form of an image’s description undo a change', async () => {
  const { page } = await uploadImage(author);
  const older = await author.visit(page);
  await author.submit(page, { alt: 'A map' });
  await author.submit(older, { caption: 'North' });
  expect((await author.visit(page)).form().fields).toMatchObject({ alt: 'A map', caption: 'North' });
});
