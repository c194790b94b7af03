import { once } from 'node:events';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import { TLS } from './tls';

const errorOf = (answer?: string) =>
  answer && Object.assign(new Error(answer.slice(4)), { responseCode: Number(answer.slice(0, 3)) });

/** A real SMTP server on a loopback port. Without `hasStartTls` it would take a password in clear. */
export function useSmtpServer({ hasStartTls = false } = {}) {
  const smtp = {
    url: '',
    messages: [],
    signIns: [],
    recipientsTried: [],
    isRefusing: false,
    isStalling: false,
    /** A refusal of each recipient or of each whole mail, such as `550 5.1.1 No such user`. */
    refusals: {} as { recipient?: string; data?: string },
    /** Called when a mail has arrived whole. The server answers once the promise resolves. */
    beforeAnswering: (() => undefined) as (hangUp: () => void) => unknown,
    listener: undefined,
  };
  const server = new SMTPServer({
    ...TLS,
    disabledCommands: hasStartTls ? [] : ['STARTTLS'],
    authOptional: true,
    allowInsecureAuth: true,
    disableReverseLookup: true,
    socketTimeout: 20 * 60_000,
    onAuth({ username, password }, { secure, hostNameAppearsAs }, done) {
      smtp.signIns.push({ password, isEncrypted: secure, greeting: hostNameAppearsAs });
      done(null, { user: username });
    },
    onMailFrom: (_address, _session, done) =>
      smtp.isStalling || done(errorOf(smtp.isRefusing ? '451 Try later' : undefined)),
    onRcptTo({ address }, _session, done) {
      smtp.recipientsTried.push(address);
      done(errorOf(smtp.refusals.recipient));
    },
    async onData(stream, _session, done) {
      const message = await simpleParser(stream);
      if (!smtp.refusals.data) smtp.messages.push(message);
      await smtp.beforeAnswering(() => server.connections.forEach((connection) => connection.close()));
      done(errorOf(smtp.refusals.data));
    },
  });
  // A client that is killed resets its connection.
  server.on('error', () => undefined);
  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    smtp.listener = server.server;
    smtp.url = `smtp://127.0.0.1:${server.server.address().port}`;
  });
  afterAll(() => new Promise((resolve) => server.close(resolve)));
  return smtp;
}
