import type { TestSite } from './site';
import type { Visitor } from './visitor';

/** The text of each of a member's notifications, newest first, once all jobs have run. */
export async function notificationsOf(site: TestSite, member: Visitor) {
  await site.settle();
  return (await member.visit('/notifications')).texts('.notification');
}

export async function mailTo(site: TestSite, { member }: Visitor) {
  return (await site.takeMail()).filter(({ to }) => to === member.email);
}
