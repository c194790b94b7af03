import { randomUUID } from 'node:crypto';
import { isIP } from 'node:net';
import { Injectable } from '@nestjs/common';
import type { SendMailOptions } from 'nodemailer';
import { GUEST, type Viewer } from '../access/viewer';
import { Config } from '../config/config';
import { Secret } from '../config/secret';
import { Job, Jobs, Performs } from '../jobs/jobs';
import { GiveUp } from '../jobs/retries';
import { Settings } from '../settings/settings';
import { Views } from '../view/views';
import { MailRefused } from './mail-refused';
import { type Deliver, MailTransport } from './mail-transport';

interface Mailbox {
  name: string;
  address: string;
}

export interface Addressee {
  to: string;
  /** Whose language and time zone the mail is in. */
  reader?: Partial<Viewer>;
}

export interface Mail extends Addressee {
  /** A template in `views/mail/`. Its page title is the subject. */
  template: string;
  data: object;
  /** In two parts, so that no name can be read as an address. */
  replyTo?: Mailbox;
  /** Takes a POST without a cookie, which a mail program sends for its own unsubscribe button (RFC 8058). */
  unsubscribePath?: string;
}

interface Letter {
  id: string;
  to: string;
  replyTo?: Mailbox;
  subject: string;
  html: string;
  unsubscribePath?: string;
}

// Sealed, because a letter that waits in the queue may hold a one-time link.
const DELIVER = new Job<{ sealed: string }>('mail.deliver');

/** Sends mail, from a template in `views/mail/`. */
@Injectable()
export class Outbox {
  constructor(
    private readonly config: Config,
    private readonly secret: Secret,
    private readonly settings: Settings,
    private readonly views: Views,
    private readonly jobs: Jobs,
    private readonly transport: MailTransport,
  ) {}

  /** The mail leaves once the caller's transaction has committed. */
  async send(mail: Mail): Promise<void> {
    await this.jobs.add(DELIVER, { sealed: this.secret.seal('mail', this.write(mail, randomUUID())) });
  }

  /** For a job that decides at each attempt whether its mail may still leave. `id` is the same each time. */
  sendNow(mail: Mail, id: string): Promise<void> {
    return this.postAlone(this.write(mail, id));
  }

  /** For a job with many mails. `work` gets a `sendNow` that keeps its connection to the mail server open. */
  inOneConnection<Result>(work: (send: Outbox['sendNow']) => Promise<Result>): Promise<Result> {
    return this.transport.connected((deliver) =>
      work((mail, id) => this.post(this.write(mail, id), deliver)),
    );
  }

  @Performs(DELIVER)
  async deliver({ sealed }: { sealed: string }): Promise<void> {
    const letter = this.secret.unseal('mail', sealed) as Letter | undefined;
    if (!letter) throw new Error('The mail was queued under another secret');
    await this.postAlone(letter);
  }

  private async postAlone(letter: Letter): Promise<void> {
    try {
      await this.transport.connected((deliver) => this.post(letter, deliver));
    } catch (error) {
      throw error instanceof MailRefused && error.isUnknownAddress ? new GiveUp(error.message) : error;
    }
  }

  private write({ to, replyTo, template, data, reader, unsubscribePath }: Mail, id: string): Letter {
    const viewer = { ...GUEST, ...reader };
    const { html, head } = this.views.render(`mail/${template}`, data, { viewer, layout: 'mail' });
    return { id, to, replyTo, subject: head.title ?? this.settings.site.name, html, unsubscribePath };
  }

  private async post(letter: Letter, deliver: Deliver): Promise<void> {
    const { hostname } = new URL(this.config.baseUrl);
    const domain = isIP(hostname) || hostname.startsWith('[') ? 'localhost' : hostname;
    await deliver({
      // The same id on every attempt lets the receiver drop a second copy.
      messageId: `<${letter.id}@${domain}>`,
      from: { name: this.settings.site.name, address: this.config.mailFrom ?? `no-reply@${domain}` },
      to: { name: '', address: letter.to },
      replyTo: letter.replyTo,
      subject: letter.subject,
      html: letter.html,
      text: await textOf(letter.html),
      headers: this.headersOf(letter),
    });
  }

  private headersOf({ unsubscribePath }: Letter): SendMailOptions['headers'] {
    if (!unsubscribePath) return undefined;
    return {
      // Prepared, or it would be folded, which some mail programs cannot read.
      'List-Unsubscribe': { prepared: true, value: `<${this.config.absolute(unsubscribePath)}>` },
      'List-Unsubscribe-Post': 'List-Unsubscribe=One-Click',
    };
  }
}

let convert: ((html: string) => string) | undefined;

async function textOf(html: string): Promise<string> {
  convert ??= (await import('html-to-text')).compile({
    wordwrap: 72,
    selectors: [
      { selector: 'a', options: { linkBrackets: false, hideLinkHrefIfSameAsText: true } },
      ...['h1', 'h2', 'h3', 'h4', 'h5', 'h6'].map((selector) => ({
        selector,
        options: { uppercase: false },
      })),
      { selector: 'table', format: 'dataTable', options: { uppercaseHeaderCells: false } },
    ],
  });
  return convert(html);
}
