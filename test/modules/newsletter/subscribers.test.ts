import fc from 'fast-check';
import { DAY, MINUTE, Settings } from '../../../src/framework';
import { Features } from '../../../src/framework/site';
import { UnreadableFile } from '../../../src/framework/tabular';
import { ImportReport, TableOptionsForm } from '../../../src/modules/imports';
import { Subscriber } from '../../../src/modules/newsletter';
import { SubscriberImporter } from '../../../src/modules/newsletter/subscribers/subscriber-importer.service';
import { apiFor } from '../../support/api';
import { travel } from '../../support/clock';
import { damaged } from '../../support/damage';
import { addSubscribers } from '../../support/newsletter';
import { writePost } from '../../support/posts';
import { PASSWORD, useSite } from '../../support/site';

const site = useSite();
let admin;

beforeAll(async () => {
  admin = await site.signIn('admin');
});
beforeEach(() => site.database.getRepository(Subscriber).deleteAll());

const signUp = (email: string, fields = {}, visitor = site.visitor()) =>
  visitor.submit('/', { email, ...fields }, '#newsletter-form');
const listed = async (query = '') =>
  (await admin.get(`/admin/newsletter/subscribers${query}`)).texts('tbody a');
const leave = ({ token }) => site.visitor().post(`/newsletter/unsubscribe/${token}`);

async function linkFor(email: string) {
  await signUp(email);
  return (await site.takeMail())[0].link;
}

describe('signing up', () => {
  it('counts only once the button behind the mailed link is pressed, and once for any spelling', async () => {
    const link = await linkFor('Ada@Example.org');
    await site.guest.get(link);
    expect(await listed()).toEqual([]);
    const reader = site.visitor();
    expect((await reader.follow(reader.submit(link))).flash).toContain('You are subscribed');
    await reader.submit(await linkFor('ada@example.org'));
    expect(await listed()).toEqual(['Ada@Example.org']);
  });

  it('answers a subscriber’s address like any other, without a look at the list', async () => {
    await addSubscribers(site, 'known');
    const answers = [];
    const queries = await site.queriesOf(async () => {
      for (const email of ['known@example.org', 'unknown@example.org']) {
        const visitor = site.visitor();
        const answer = await signUp(email, {}, visitor);
        answers.push([answer.status, answer.location, (await visitor.follow(answer)).text()]);
      }
    });
    expect(answers[0]).toEqual(answers[1]);
    expect(queries.filter((sql) => sql.includes('newsletter_'))).toEqual([]);
    expect((await site.takeMail()).map(({ to }) => to).sort()).toEqual([
      'known@example.org',
      'unknown@example.org',
    ]);
  });

  it('has a box on pages that stay cached and set no cookie', async () => {
    const paths = ['/', '/newsletter', (await writePost(admin)).path];
    const link = await linkFor('cached@example.org');
    for (const path of paths) await site.guest.get(path);
    await site.visitor().submit(link);
    for (const path of paths) {
      const page = await site.guest.get(path);
      expect([page.has('#newsletter-form'), page.headers['x-cache'], site.guest.cookies.size]).toEqual([
        true,
        'hit',
        0,
      ]);
    }
  });

  it('keeps a mistyped address, and sends nothing for it or for a spam script', async () => {
    const answer = await signUp('ada@example.org, eve@example.org');
    expect([answer.status, answer.attribute('[name=email]', 'value')]).toEqual([
      422,
      'ada@example.org, eve@example.org',
    ]);
    expect((await signUp('spam@example.org', { homepage: 'buy' })).status).toBe(422);
    expect(await site.takeMail()).toEqual([]);
  });

  it('cannot flood one inbox, or be repeated without end from one place', async () => {
    const visitor = site.visitor();
    const statuses = [];
    for (let time = 0; time < 11; time++)
      statuses.push((await visitor.post('/newsletter', { email: 'flooded@example.org' })).status);
    expect([statuses, (await site.takeMail()).length]).toEqual([[...Array(10).fill(303), 429], 3]);
  });

  it('takes no link that is forged, too old, or older than the reader’s leaving', async () => {
    const link = await linkFor('grace@example.org');
    const confirm = async (path) => (await site.visitor().post(path)).status;
    expect([await confirm(link.replace('token=', 'token=AAAA')), await confirm(link)]).toEqual([410, 303]);
    travel(MINUTE);
    await leave(await site.database.getRepository(Subscriber).findOneBy({ email: 'grace@example.org' }));
    expect([await confirm(link), await listed()]).toEqual([410, []]);
    travel(MINUTE);
    const second = await linkFor('grace@example.org');
    expect([await confirm(second), await listed()]).toEqual([303, ['grace@example.org']]);
    travel(3 * DAY + MINUTE);
    expect(await confirm(second)).toBe(410);
  });
});

describe('a member’s new address', () => {
  async function move(username: string) {
    const member = await site.signIn('member', { username });
    await site.takeMail();
    await member.submit('/account/email', {
      email: `${username}.new@example.org`,
      currentPassword: PASSWORD,
    });
    const { link } = (await site.takeMail()).find(({ to }) => to.includes('.new@'));
    await member.submit(link);
    await site.takeMail();
  }

  it('takes over the subscription, and its link to leave', async () => {
    const [mover] = await addSubscribers(site, 'mover');
    await move('mover');
    expect(await listed()).toEqual(['mover.new@example.org']);
    await leave(mover);
    expect(await listed()).toEqual([]);
  });

  it('is subscribed once, and never against its own or the old one’s no', async () => {
    const [, , , refuser, leaver] = await addSubscribers(
      site,
      'both',
      'both.new',
      'refuser',
      'refuser.new',
      'gone',
    );
    for (const subscriber of [refuser, leaver]) await leave(subscriber);
    for (const username of ['both', 'refuser', 'gone', 'never']) await move(username);
    expect(await listed()).toEqual(['both.new@example.org']);
  });
});

describe('leaving', () => {
  it('takes a mail program’s one POST and no GET, even while the newsletter is off', async () => {
    const [ada] = await addSubscribers(site, 'ada', 'grace');
    const path = `/newsletter/unsubscribe/${ada.token}`;
    const page = await site.guest.get(path);
    expect([page.form().action, page.body.includes('ada@'), (await listed()).length]).toEqual([
      path,
      false,
      2,
    ]);

    const modules = site.get(Features).all.map(({ name }) => name);
    await site.get(Settings).turnOnOnly(modules.filter((name) => name !== 'newsletter'));
    const body = new FormData();
    body.set('List-Unsubscribe', 'One-Click');
    const { status } = await fetch(site.url + path, { method: 'POST', body, redirect: 'manual' });
    expect([status, (await site.guest.get('/')).has('#newsletter-form')]).toEqual([200, false]);
    await site.get(Settings).turnOnOnly(modules);
    expect([await listed(), await listed('?status=unsubscribed')]).toEqual([
      ['grace@example.org'],
      ['ada@example.org'],
    ]);
    expect([(await leave(ada)).status, (await leave({ token: 'guess' })).status]).toEqual([200, 404]);
  });

  it('comes with deleting the account of that address', async () => {
    const member = await site.signIn('member', { username: 'leaver' });
    await addSubscribers(site, 'leaver', 'stayer');
    await member.submit('/account/delete', { currentPassword: PASSWORD });
    expect(await listed()).toEqual(['stayer@example.org']);
  });

  it('can be done by an admin, who alone finds an address', async () => {
    const [ada, grace] = await addSubscribers(site, 'ada', 'grace', 'a_b');
    expect(await listed('?q=A_')).toEqual(['a_b@example.org']);
    await admin.submit(`/admin/newsletter/subscribers/${ada.id}`, {}, 'form[action$=unsubscribe]');
    await admin.submit(`/admin/newsletter/subscribers/${grace.id}`, {}, 'form[action$=delete]');
    const { json } = await (await apiFor(site, admin)).get('/newsletter/subscribers?status=unsubscribed');
    expect([await listed(), json.items.map(({ email }) => email)]).toEqual([
      ['a_b@example.org'],
      ['ada@example.org'],
    ]);
    expect((await (await apiFor(site)).get('/newsletter/subscribers')).status).toBe(401);
  });
});

describe('a CSV file', () => {
  const LIST = [
    'Name;E-Mail Address;Status;Created at',
    'Zoë;Zoe@Example.org;active;21.07.2021',
    'Again;zoe@example.org;;',
    'Sum;=sum@example.org;subscribed;',
    'Named;Ann <ann@example.org>;TRUE;',
    'Gone;gone@example.org;unsubscribed;',
    'Unsure;unsure@example.org;pending;',
    'Slip;not-an-address;;',
    'Back;left@example.org;subscribed;',
    'Going;going@example.org;bounced;',
  ].join('\r\n');

  async function importCsv(content) {
    const { location } = await admin.upload('/admin/imports/subscribers/new', { name: 'list.csv', content });
    const counts = async () => (await admin.get(location)).texts('.figures dd').map(Number).slice(0, 5);
    const previewed = await counts();
    await admin.submit(location);
    await site.settle();
    expect(await counts()).toEqual(previewed);
    return previewed;
  }

  it('adds those who agreed, never brings back who left, mails nobody, and goes out as it came in', async () => {
    const [left] = await addSubscribers(site, 'left', 'going');
    await leave(left);
    expect([await importCsv(LIST), await importCsv(LIST)]).toEqual([
      [9, 4, 1, 1, 3],
      [9, 0, 0, 6, 3],
    ]);
    const everyone = async () => [await listed(), await listed('?status=unsubscribed')];
    const before = await everyone();
    expect([before, await site.takeMail()]).toEqual([
      [
        ['ann@example.org', '=sum@example.org', 'Zoe@Example.org'],
        ['gone@example.org', 'going@example.org', 'left@example.org'],
      ],
      [],
    ]);

    const { body } = await admin.get('/admin/newsletter/subscribers.csv');
    expect(body).toContain("\r\nZoe@Example.org,subscribed,2021-07-21T12:00:00.000Z,\r\n'=sum@example.org,");
    await site.database.getRepository(Subscriber).deleteAll();
    expect([await importCsv(body), await everyone()]).toEqual([[6, 6, 0, 0, 0], before]);
  });

  it.each([
    'Email Address,OPTIN_TIME,UNSUB_TIME\nada@example.org,2020-01-05 10:00:00,2021-02-03 10:00:00',
    'id,email,subscribed_to_emails\n1,ada@example.org,false',
    'email,email_disabled\nada@example.org,true',
    'email,subscribed\nada@example.org,no',
  ])('keeps another service’s word that someone has left (%#)', async (content) => {
    await importCsv(content);
    expect([await listed(), await listed('?status=unsubscribed')]).toEqual([[], ['ada@example.org']]);
  });

  it('that is damaged gives a report that adds up, or a clear error', async () => {
    const pieces = ['"', ';', ',', '\n', '\0', '@', '<', '🎲', '\ud800', '01/02/2024', 'x'.repeat(300)];
    let created = 0;
    const property = fc.asyncProperty(damaged([LIST], pieces), async (bytes) => {
      const report = new ImportReport();
      const task = {
        file: site.scratch.file(bytes),
        options: new TableOptionsForm(),
        report,
        pause: async () => {},
      };
      try {
        await site.get(SubscriberImporter).run({ ...task, isDryRun: false });
      } catch (error) {
        if (!(error instanceof UnreadableFile)) throw error;
      }
      expect(report.created + report.updated + report.unchanged + report.skipped).toBe(report.total);
      created += report.created;
    });
    await fc.assert(property, { seed: 7, numRuns: 100 });
    const stored = await site.database.getRepository(Subscriber).find();
    expect([stored.length, stored.filter(({ email }) => !/^[^\s<>,;"]+@[^\s<>,;"]+$/.test(email))]).toEqual([
      created,
      [],
    ]);
    expect(created).toBeGreaterThan(5);
  });
});
