import { connect, isIP, isIPv6, type Socket } from 'node:net';
import type { SendMailOptions, SMTPTransportOptions, Transporter } from 'nodemailer';
import type { Config } from '../config/config';
import { MINUTE } from '../time/local-time';
import { explained } from './mail-refused';

// Giving up before the server has the whole mail does no harm.
const HANDOVER_MS = 30_000;
// After that it may be delivered twice, so RFC 5321 has a client wait this long for the answer.
const ANSWER_MS = 10 * MINUTE;

/** One connection to the server in `SMTP_URL`, for one mail at a time. */
export class SmtpClient {
  private transport!: Transporter;
  private socket?: Socket;
  private onHandover?: () => void;

  static async open({ smtpUrl = '', baseUrl }: Config): Promise<SmtpClient> {
    const { createTransport } = await import('nodemailer');
    const { password, searchParams } = new URL(smtpUrl);
    const client = new SmtpClient();
    // What the address itself says, such as `?requireTLS=false`, wins over these.
    client.transport = createTransport({
      url: smtpUrl,
      name: greetingFor(baseUrl),
      requireTLS: password !== '' && searchParams.get('ignoreTLS') !== 'true',
      greetingTimeout: 10_000,
      socketTimeout: ANSWER_MS,
      pool: true,
      maxConnections: 1,
      // Whether to try again is for the caller to decide.
      maxRequeues: 0,
      // Nodemailer has no way to end a connection that is in use.
      getSocket: client.connect,
    });
    client.transport.use('stream', (mail, done) => {
      mail.message.processFunc((content) => content.once('end', () => client.onHandover?.()));
      done();
    });
    return client;
  }

  send(message: SendMailOptions): Promise<void> {
    return this.attempt(() => this.transport.sendMail(message));
  }

  /** Connects and signs in, and sends nothing. */
  verify(): Promise<void> {
    return this.attempt(() => this.transport.verify());
  }

  /** Fails the mail that is under way. */
  hangUp(reason: string): void {
    this.socket?.destroy(new Error(reason));
  }

  close(): void {
    this.transport.close();
  }

  private readonly connect: SMTPTransportOptions['getSocket'] = ({ host, port, secure }, done) => {
    const socket = (this.socket = connect({ host, port: Number(port ?? (secure ? 465 : 587)) }));
    socket.once('error', done).once('connect', () => done(null, { connection: socket.off('error', done) }));
  };

  private async attempt(work: () => Promise<unknown>): Promise<void> {
    const timer = setTimeout(() => this.hangUp('The mail server does not answer'), HANDOVER_MS);
    let wasHandedOver = false;
    this.onHandover = () => {
      wasHandedOver = true;
      clearTimeout(timer);
    };
    try {
      await work();
    } catch (error) {
      throw explained(error, wasHandedOver);
    } finally {
      clearTimeout(timer);
    }
  }
}

/** A container's own name has no dot, for which Nodemailer would say `[127.0.0.1]`. Spam filters refuse that. */
function greetingFor(baseUrl: string): string | undefined {
  const host = new URL(baseUrl).hostname.replace(/^\[|\]$/g, '');
  if (isIP(host)) return isIPv6(host) ? `[IPv6:${host}]` : `[${host}]`;
  return host.includes('.') ? host : undefined;
}
