import { once } from 'node:events';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import { insertAll } from '../../src/framework/database';
import { Subscriber } from '../../src/modules/newsletter';
import type { TestSite } from './site';

export async function addSubscribers(site: TestSite, ...names: string[]) {
  const rows = site.database.getRepository(Subscriber);
  const emails = names.map((name) => `${name}@example.org`);
  const subscribers = emails.map((email) => rows.create({ email, emailKey: email }));
  await insertAll(rows, subscribers);
  return subscribers;
}

/**
 * An SMTP server on a loopback port. A test's `statusFor` may hold up an address, or give it an error's status
 * or whole answer. `afterData` may hold up the answer to a mail, and is given a function that hangs up.
 */
export function usePickyMailServer() {
  const smtp = { url: '', messages: [], connections: 0, statusFor: undefined, afterData: undefined };
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS', 'AUTH'],
    disableReverseLookup: true,
    onConnect: (_session, done) => done(void smtp.connections++),
    async onRcptTo({ address }, _session, done) {
      const answer = await smtp.statusFor?.(address);
      const text = String(answer).slice(4) || 'Not this one';
      done(answer && Object.assign(new Error(text), { responseCode: parseInt(answer) }));
    },
    async onData(stream, session, done) {
      smtp.messages.push(await simpleParser(stream));
      await smtp.afterData?.(() => [...server.connections].find(({ id }) => id === session.id).close());
      done();
    },
  });
  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    smtp.url = `smtp://127.0.0.1:${server.server.address().port}`;
  });
  beforeEach(
    () =>
      void Object.assign(smtp, { messages: [], connections: 0, statusFor: undefined, afterData: undefined }),
  );
  afterAll(() => new Promise((resolve) => server.close(resolve)));
  return smtp;
}
