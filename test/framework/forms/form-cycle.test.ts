import { MINUTE } from '../../../src/framework';
import { travel } from '../../support/clock';
import { titlesAt, writePost } from '../../support/posts';
import { PASSWORD, useSite } from '../../support/site';

const site = useSite();

it('answers invalid input with 422, the form as typed, and a message tied to each field', async () => {
  const typed = {
    title: '',
    body: '    indented\n\n</textarea><b>"two"</b>',
    tags: 'a, b',
    publishAt: 'soon',
  };
  const answer = await (await site.signIn('author')).submit('/blog/new', typed);
  expect(answer.status).toBe(422);
  expect(answer.form().fields).toMatchObject(typed);
  expect(Object.keys(answer.errors)).toEqual(['title', 'publishAt']);
  expect(answer.attribute('[name=title][aria-invalid]', 'aria-describedby')).toBe(
    answer.attribute('.field__error', 'id'),
  );
});

it('answers valid input with 303 and a message that shows once', async () => {
  const author = await site.signIn('author');
  const answer = await author.submit('/blog/new', { title: 'Valid', body: 'Text' });
  expect(answer.status).toBe(303);
  expect((await author.follow(answer)).flash).toBe('Post published.');
  expect((await author.follow(answer)).flash).toBe('');
});

it('takes repeated, missing and mistyped fields without a server error', async () => {
  const author = await site.signIn('author');
  const repeated = await author.follow(
    author.post('/blog/new', {
      title: ['First', 'Sec\u0000ond\r\nline'],
      body: 'Text',
      authorId: '99',
      'tags[a]': 'b',
    }),
  );
  expect(repeated.text('h1')).toBe('Sec ond line');
  expect(repeated.text('.article .byline')).toBe(author.member.username);
  const mistyped = await author.post('/blog/new', {
    title: 'T',
    body: 'Text',
    version: 'many',
    status: 'secret',
  });
  expect(mistyped.status).toBe(422);
  expect(mistyped.texts('.form-problems a')).toEqual(['Enter a whole number.', 'Choose one of the options.']);
});

it('refuses an e-mail address of more than 254 bytes, which in lower case may not fit its column', async () => {
  const register = (letter: string) =>
    site.visitor().post('/register', {
      username: 'long-address',
      email: `${letter.repeat(32)}@${`${'q'.repeat(52)}.`.repeat(4)}example`,
      password: PASSWORD,
    });
  expect(Object.keys((await register('İ')).errors)).toEqual(['email']);
  expect((await register('I')).status).toBe(303);
});

it('keeps the text of a form whose item is gone, without its control characters', async () => {
  const answer = await (await site.signIn('author')).post('/blog/999999/edit', { body: 'One\0\x1b\ntwo' });
  expect([answer.status, answer.form().fields.body]).toEqual([404, 'One\ntwo']);
});

it('writes once for a double click, and answers both clicks alike', async () => {
  const author = await site.signIn('author');
  const page = await author.visit('/blog/new');
  const click = () => author.submit(page, { title: 'Clicked twice', body: 'Text' });
  const answers = [...(await Promise.all([click(), click()])), await click()];
  expect(new Set(answers.map(({ location }) => location)).size).toBe(1);
  expect((await titlesAt(site.guest, '/blog')).filter((title) => title === 'Clicked twice')).toHaveLength(1);
});

describe('after the sign-in has expired', () => {
  const typed = { title: 'Late night', body: 'A long text\n\nof two paragraphs', tags: 'one, two' };

  async function signInAgain() {
    const author = await site.signIn('author');
    const page = await author.visit('/blog/new');
    travel(25 * 60 * MINUTE);
    const prompt = await author.submit(page, typed);
    expect(prompt.status).toBe(401);
    const mistyped = await author.submit(prompt, {
      username: author.member.username,
      password: 'a wrong one',
    });
    return { author, resume: await author.submit(mistyped, { password: PASSWORD }) };
  }

  it('has the text after signing in, even after a wrong password, and sends it', async () => {
    const { author, resume } = await signInAgain();
    expect(resume.form().fields).toMatchObject(typed);
    expect((await author.follow(author.submit(resume))).texts('.prose p')).toEqual([
      'A long text',
      'of two paragraphs',
    ]);
  });

  it('can go back to the editor without saving', async () => {
    const { author, resume } = await signInAgain();
    const editor = await author.submit(resume, { _intent: 'edit' });
    expect(editor.form('#post-form').fields).toMatchObject(typed);
    expect((await author.visit('/account/posts')).has('.table')).toBe(false);
  });
});

describe('the posting limit', () => {
  it('stops a member’s 13th post in a minute, keeps its text, and takes it a minute later', async () => {
    const member = await site.signIn();
    expect((await member.post('/blog/new', { title: '' })).status).toBe(422);
    for (let count = 0; count < 12; count++) await writePost(member);
    const refused = await member.submit('/blog/new', { title: 'Thirteenth', body: 'Kept' });
    expect(refused.status).toBe(429);
    expect(Number(refused.headers['retry-after'])).toBeGreaterThan(0);
    expect(refused.text('.form-problems')).toContain('12 times a minute');
    travel(MINUTE + 1000);
    expect((await member.follow(member.submit(refused))).text('h1')).toBe('Thirteenth');
  });

  it('is lower for a new member, and absent for a moderator', async () => {
    const statusesOf = async (visitor) => {
      const statuses = [];
      for (let count = 0; count < 14; count++)
        statuses.push((await visitor.post('/blog/new', { title: 'T', body: 'B' })).status);
      return statuses.filter((status) => status === 303).length;
    };
    expect(await statusesOf(await site.signIn('member', { createdAt: new Date() }))).toBe(8);
    expect(await statusesOf(await site.signIn('moderator'))).toBe(14);
  });
});
