import { Controller, Get, Injectable, Module, Param, Post } from '@nestjs/common';
import { AppModule } from '../../../src/app.module';
import { Allow, Job, Jobs, Outbox, Performs } from '../../../src/framework';
import { Members } from '../../../src/modules/auth';
import { ErrorMail } from '../../../src/modules/operations/error-mail.service';
import { useSite } from '../../support/site';

const TRIAL = new Job<string>('trial');
const TOKEN = 'a-token-for-the-tests';
const done = [];
let isBroken = true;

@Injectable()
class Performer {
  @Performs(TRIAL)
  async perform(payload) {
    if (isBroken) throw new Error('No <b>luck</b>');
    done.push(payload);
  }
}

@Controller('broken')
@Allow('guest')
class BrokenController {
  @Get(':name')
  show(@Param('name') name) {
    throw new Error(`Broken for ${name}`);
  }

  @Post(':code')
  save(@Param('code') code) {
    throw Object.assign(new Error('Away'), { code });
  }
}

@Module({ imports: [AppModule], controllers: [BrokenController], providers: [Performer] })
class Root {}

const site = useSite({ root: Root, environment: { METRICS_TOKEN: TOKEN } });
let admin, member;
beforeAll(async () => void ([admin, member] = [await site.signIn('admin'), await site.signIn()]));

const errorMail = async () => (await site.get(ErrorMail).onModuleDestroy(), site.takeMail());

it('lists failed jobs without their payloads, and retries or discards them', async () => {
  for (const payload of ['private one', 'private two', 'private three'])
    await site.get(Jobs).add(TRIAL, payload);
  await site.settle();
  const page = await admin.visit('/admin/jobs');
  expect(page.texts('tbody td:first-child .meta')).toEqual(Array(3).fill('No <b>luck</b>'));
  expect(page.body).not.toContain('private one');
  isBroken = false;
  await admin.submit(page, {}, 'tbody tr:nth-child(1) form[action$=delete]');
  await admin.submit(page, {}, 'tbody tr:nth-child(2) form[action$=retry]');
  await site.settle();
  expect(done).toEqual(['private two']);
  expect((await admin.follow(admin.post('/admin/jobs/retry'))).flash).toBe('1 job is being tried again.');
  await site.settle();
  expect(done).toEqual(['private two', 'private one']);
  expect((await admin.visit('/admin/jobs')).text()).toContain('No job has failed');
});

it('mails the admins a server error once, however often it is repeated', async () => {
  for (const name of ['a', 'b', 'c'])
    expect((await member.get(`/broken/${name}?token=secret`)).status).toBe(500);
  expect(site.takeErrors()).toHaveLength(3);
  const mail = await errorMail();
  expect(mail.map(({ to }) => to)).toEqual([admin.member.email]);
  expect(mail[0].text).toMatch(/GET \/broken\/a:\s+Broken for a/);
});

it.each([
  ['ECONNREFUSED', 'The database cannot be reached'],
  ['SQLITE_FULL', 'disk is full'],
])('explains %s with a 503 that keeps what was typed', async (code, words) => {
  const answer = await member.post(`/broken/${code}`, { body: 'My long text' });
  expect([answer.status, answer.headers['retry-after'], answer.form().fields.body]).toEqual([
    503,
    '60',
    'My long text',
  ]);
  expect(answer.text()).toContain(words);
  expect([site.takeErrors().length, (await errorMail()).length]).toEqual([1, 1]);
});

it('tells no suspended admin of an error, and the others even if one address is refused', async () => {
  const [second, suspended] = [await site.createMember('admin'), await site.createMember('admin')];
  await site.get(Members).suspend(suspended, { reason: 'Gone', until: null });
  const refusal = jest.spyOn(site.get(Outbox), 'sendNow').mockRejectedValueOnce(new Error('No such mailbox'));
  await member.post('/broken/ANOTHER_KIND');
  const mail = await errorMail().finally(() => refusal.mockRestore());
  expect([site.takeErrors().length, mail.map(({ to }) => to)]).toEqual([1, [second.email]]);
});

it('closes for maintenance to all but admins, cached pages too, and loses no text', async () => {
  const close = (isInMaintenance) =>
    admin.submit('/admin/settings/operations', { isInMaintenance, maintenanceNote: 'Back at <six>' });
  await site.guest.get('/');
  const form = await member.visit('/blog/new');
  await close('1');
  for (const visitor of [site.guest, member]) expect((await visitor.get('/')).status).toBe(503);
  expect((await site.guest.get('/api/v1/posts')).json.status).toBe(503);
  const refused = await member.submit(form, { title: 'Kept', body: 'My long text' });
  expect(refused.text()).toContain('Back at <six>');
  expect(
    (await (await site.signIn('admin')).visit('/')).has('[title="The site is closed for maintenance"]'),
  ).toBe(true);
  expect((await site.guest.get('/health/ready')).json).toEqual({
    status: 'ok',
    database: 'ok',
    storage: 'ok',
  });
  await close(undefined);
  expect((await member.follow(member.submit(refused))).text()).toContain('My long text');
  expect(await errorMail()).toEqual([]);
});

it('shows metrics only for the token', async () => {
  await site.guest.get('/blog');
  await site.guest.get('/blog');
  for (const headers of [{}, { authorization: `Bearer ${TOKEN}x` }])
    expect((await admin.get('/metrics', headers)).status).toBe(401);
  const { body } = await site.guest.get('/metrics', { authorization: `Bearer ${TOKEN}` });
  expect(body).toMatch(/^guildhall_request_seconds_count\{status="200",cache="hit"\} [1-9]/m);
  expect(body).toMatch(/^guildhall_jobs\{state="failed"\} 0/m);
  expect(body).toMatch(/^process_resident_memory_bytes \d+/m);
});
