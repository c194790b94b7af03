import { Settings } from '../../../src/framework';
import { SiteSettings } from '../../../src/framework/settings';
import { localeOf } from '../../../src/framework/i18n/languages';
import { apiFor } from '../../support/api';
import { writePost } from '../../support/posts';
import { addProduct, buy, BUYER, KEEPER, openShop } from '../../support/shop';
import { PASSWORD, useSite } from '../../support/site';

const site = useSite();
const SIGN_IN = { 'en-GB': 'Sign in', de: 'Anmelden', es: 'Entrar', it: 'Accedi' };

const languageOf = (page) => page.attribute('html', 'lang');
const setSiteLanguage = (language) => site.get(Settings).save(SiteSettings, { language });

/** Fails where the catalogue leaves the wording as it is, which would prove nothing. */
function translated(language, wording, values?) {
  const text = localeOf(language).t(wording, values);
  expect(text).not.toBe(localeOf('en').t(wording, values));
  return text;
}

async function switched(language, visitor = site.visitor()) {
  await visitor.submit('/', { language }, '#language');
  return visitor;
}

afterEach(() => setSiteLanguage('en'));

describe('a guest', () => {
  it('switches in the footer, and stays on the page', async () => {
    const guest = site.visitor();
    const page = await guest.get('/search?q=dice');
    expect(page.texts('#language button')).toEqual(['English', 'Deutsch', 'Español', 'Italiano']);
    expect(guest.cookies.size).toBe(0);
    const after = await guest.follow(guest.submit(page, { language: 'it' }, '#language'));
    expect([after.path, languageOf(after), after.text('#language [aria-current]')]).toEqual([
      '/search?q=dice',
      'it',
      'Italiano',
    ]);
  });

  it('gets each language from the page cache, and never another’s', async () => {
    const guests = [site.visitor(), await switched('de'), await switched('es'), await switched('it')];
    for (const cache of [undefined, 'hit']) {
      const pages = await Promise.all(
        [...guests, ...guests].map((guest) => guest.get('/login?next=%2Fblog')),
      );
      expect(pages.map((page) => [languageOf(page), page.text('h1')])).toEqual([
        ...Object.entries(SIGN_IN),
        ...Object.entries(SIGN_IN),
      ]);
      expect(pages.slice(0, 4).map(({ headers }) => headers['x-cache'])).toEqual(Array(4).fill(cache));
      expect(pages[0].headers.vary).toContain('Cookie');
    }
  });

  it('gets the site’s language at once when that changes, unless they have chosen', async () => {
    const english = await switched('en');
    await site.guest.get('/');
    await setSiteLanguage('es');
    expect([languageOf(await site.guest.get('/')), languageOf(await english.get('/'))]).toEqual([
      'es',
      'en-GB',
    ]);
  });

  it('cannot choose a language that the site lacks, or be sent to another site', async () => {
    const guest = site.visitor();
    const answer = await guest.post('/language', { language: '../package', next: '//example.org' });
    expect(answer.location).toBe('/');
    expect((await guest.follow(answer)).flash).toBe('The site does not have that language.');
    guest.cookies.set('guildhall-language', 'xx');
    expect(languageOf(await guest.get('/'))).toBe('en-GB');
  });

  it('is told what is wrong with a form in their language', async () => {
    const guest = await switched('de');
    const page = await guest.submit('/register', { username: '', email: 'nobody', password: PASSWORD });
    expect(page.errors.email).toBe(translated('de', 'Enter an e-mail address, such as name@example.org.'));
    expect((await guest.get('/nowhere')).text('h1')).toBe(translated('de', 'Nothing here'));
  });

  it('keeps their language on joining, from the first mail on', async () => {
    const guest = await switched('es');
    await guest.submit('/register', {
      username: 'hispano',
      email: 'hispano@example.org',
      password: PASSWORD,
    });
    const [mail] = await site.takeMail();
    expect(mail.html).toContain('<html lang="es">');
    await guest.submit(mail.link);
    expect(languageOf(await (await site.signInAs({ username: 'hispano' })).get('/'))).toBe('es');
  });

  it('gets every mail about an order in the language of the checkout, and the shop its own', async () => {
    await openShop(site, { currency: 'EUR' });
    const order = await buy(await switched('it'), await addProduct(site));
    const admin = await site.signIn('admin');
    await admin.post(`/admin/shop/orders/${order.id}`, { status: 'cancelled' });
    const mails = (await site.takeMail()).map(
      ({ to, html }) => `${to} ${/lang="(.*?)"/.exec(html)[1]} ${/10[.,]00/.exec(html)[0]}`,
    );
    expect(mails.filter((mail) => mail.startsWith(BUYER.email))).toEqual(
      Array(2).fill(`${BUYER.email} it 10,00`),
    );
    expect(mails).toContain(`${KEEPER} en-GB 10.00`);
  });
});

describe('a member', () => {
  it('has their language on every device, until they go back to the site’s', async () => {
    const phone = await switched('de', await site.signIn());
    const desk = await site.signInAs(phone.member);
    expect(languageOf(await desk.get('/'))).toBe('de');
    expect((await phone.get('/account/profile')).form().fields.language).toBe('de');
    await phone.submit('/account/profile', { language: '' });
    expect([languageOf(await phone.get('/')), languageOf(await desk.get('/'))]).toEqual(['en-GB', 'en-GB']);
  });

  it('keeps the language that they had as a guest, if they have chosen none', async () => {
    const guest = await switched('it');
    await guest.post('/login', { username: (await site.createMember()).username, password: PASSWORD });
    expect(languageOf(await guest.visit('/account'))).toBe('it');
  });

  it('shares no rendering with a member of another language', async () => {
    const post = await writePost(await site.signIn('author'), {
      title: 'Comments',
      publishAt: '2026-03-05T12:00',
    });
    const shown = [];
    for (const language of [null, 'de', 'it', null]) {
      const page = await (await site.signIn('member', { language })).get(post.path);
      shown.push([
        page.text('h1'),
        page.texts('main time')[0],
        page.text('#comment-form label').slice(0, 40),
      ]);
    }
    expect(shown.map(([title]) => title)).toEqual(Array(4).fill('Comments'));
    expect(shown.map(([, date]) => date)).toEqual(['5 Mar 2026', '5. März 2026', '5 mar 2026', '5 Mar 2026']);
    expect(new Set(shown.map(([, , label]) => label)).size).toBe(3);
  });

  it('is mailed in their language, whoever caused the mail', async () => {
    const { email, username } = await site.createMember('member', { language: 'de' });
    await site.takeMail();
    await (await switched('it')).submit('/password/forgot', { email });
    await writePost(await site.signIn('author', { language: 'es' }), { body: `Hello, @${username}` });
    const mails = await site.takeMail();
    expect(mails.map(({ to, html }) => [to, html.includes('<html lang="de">')])).toEqual(
      Array(2).fill([email, true]),
    );
  });

  it('gets the API’s messages in their language, under the same names', async () => {
    const api = await apiFor(site, await site.signIn('author', { language: 'de' }));
    const { json } = await api.post('/posts', { title: '', body: 'Words' });
    expect(json.errors).toEqual([{ field: 'title', detail: translated('de', 'Fill this in.') }]);
  });
});

it('writes a feed in the site’s language, whoever asks', async () => {
  await setSiteLanguage('de');
  const feed = await (await switched('it')).get('/blogs/feed.json');
  expect(feed.json.title).toContain(translated('de', 'Member blogs'));
});
