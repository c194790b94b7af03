import { Injectable, Module } from '@nestjs/common';
import { AppModule } from '../../../src/app.module';
import { Feature, phrase } from '../../../src/framework';
import { NotificationKind, NotificationKinds, Notifier } from '../../../src/modules/notifications';
import { KINDS } from '../../../src/modules/notifications/deprecated';
import { Preference } from '../../../src/modules/notifications/entities/preference.entity';
import { useSite } from '../../support/site';

@Injectable()
class RaidKind extends NotificationKind {
  readonly name = 'raid';
  readonly label = phrase('Raids that you signed up for');
}

@Feature({ name: 'raids', requires: ['notifications'] })
@Module({ providers: [RaidKind] })
class RaidsModule {}

@Module({ imports: [RaidsModule, AppModule] })
class SiteWithRaids {}

const site = useSite({ root: SiteWithRaids });
const PREFERENCES = '/account/notifications';

const tell = ({ member }, subject: string, kind = 'raid') =>
  site.get(Notifier).tell([member.id], { kind, subject, message: phrase('The raid starts soon'), path: '/' });

const ticked = async (visitor, way: string) => {
  const { body } = await visitor.visit(PREFERENCES);
  const boxes = body.match(/<input[^>]*\bchecked[^>]*>/g).filter((box) => box.includes(`name="${way}"`));
  return boxes.map((box) => /value="([^"]*)"/.exec(box)[1]);
};

it('gives a module’s kind a row after the built-in ones, turned on', async () => {
  const ada = await site.signIn();
  expect((await ada.visit(PREFERENCES)).text()).toContain('Raids that you signed up for');
  for (const way of ['onSite', 'byMail']) expect(await ticked(ada, way)).toEqual([...KINDS, 'raid']);
});

it('tells of it on the site and by mail, whose link stops only that kind', async () => {
  const ada = await site.signIn();
  await tell(ada, 'raid 1');
  expect((await ada.visit('/notifications')).text()).toContain('The raid starts soon');
  const [mail] = await site.takeMail();
  expect(mail.subject).toContain('The raid starts soon');

  const [stop] = /\/unsubscribe\/[\w.-]+/.exec(mail.text);
  expect((await site.guest.visit(stop)).text()).toContain('Raids that you signed up for');
  await site.guest.post(stop, {});
  await tell(ada, 'raid 2');
  expect(await site.takeMail()).toEqual([]);
  expect(await ticked(ada, 'byMail')).toEqual([...KINDS]);
});

it('tells nothing to a member who turned it off', async () => {
  const ada = await site.signIn();
  expect((await ada.post(PREFERENCES, { onSite: ['mention'] })).status).toBe(303);
  await tell(ada, 'raid 3');
  expect((await ada.visit('/notifications')).text()).not.toContain('The raid starts soon');
  expect(await site.takeMail()).toEqual([]);
});

it('keeps off the kind of a module that was taken out', async () => {
  const ada = await site.signIn();
  const [stored, memberId] = [site.database.getRepository(Preference), ada.member.id];
  await stored.insert({ memberId, offOnSite: [], offByMail: ['quiz', 'raid'], watchesOnReply: true });
  await ada.post(PREFERENCES, { byMail: [...KINDS, 'raid'] });
  expect((await stored.findOneBy({ memberId })).offByMail).toEqual(['quiz']);
});

it('refuses a kind that no module provides', async () => {
  const ada = await site.signIn();
  expect((await ada.post(PREFERENCES, { byMail: ['quiz'] })).errors).toHaveProperty('byMail');
  await expect(tell(ada, 'quiz 1', 'quiz')).rejects.toThrow('notification kind quiz');
});

it.each([['raid', 'raid'], ['notice'], ['raid.night'], ['a'.repeat(21)]].map((names) => [names]))(
  'does not start with kinds named %j',
  (names) => {
    const kinds = new NotificationKinds({ instancesOf: () => names.map((name) => ({ name })) } as never);
    expect(() => kinds.onModuleInit()).toThrow(names[0]);
  },
);
