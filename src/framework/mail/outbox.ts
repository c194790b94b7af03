import { randomUUID } from 'node:crypto';
import { isIP } from 'node:net';
import { Injectable } from '@nestjs/common';
import { GUEST, type Viewer } from '../access/viewer';
import { Config } from '../config/config';
import { Secret } from '../config/secret';
import { Job, Jobs, Performs } from '../jobs/jobs';
import { Settings } from '../settings/settings';
import { Views } from '../view/views';
import { MailTransport } from './mail-transport';

export interface Mail {
  to: string;
  /** A template in `views/mail/`. Its page title is the subject. */
  template: string;
  data: object;
  /** Whose time zone the dates are in. */
  reader?: Viewer;
}

interface Letter {
  id: string;
  to: string;
  subject: string;
  html: string;
}

// Sealed, because a letter that waits in the queue may hold a one-time link.
const DELIVER = new Job<{ sealed: string }>('mail.deliver');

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
  async send({ to, template, data, reader = GUEST }: Mail): Promise<void> {
    const { html, head } = this.views.render(`mail/${template}`, data, { viewer: reader, layout: 'mail' });
    const letter: Letter = { id: randomUUID(), to, subject: head.title ?? this.settings.site.name, html };
    await this.jobs.add(DELIVER, { sealed: this.secret.seal('mail', letter) });
  }

  @Performs(DELIVER)
  async deliver({ sealed }: { sealed: string }): Promise<void> {
    const letter = this.secret.unseal('mail', sealed) as Letter | undefined;
    if (!letter) throw new Error('The mail was queued under another secret');
    const { hostname } = new URL(this.config.baseUrl);
    const domain = isIP(hostname) || hostname.startsWith('[') ? 'localhost' : hostname;
    await this.transport.deliver({
      // The same id on every attempt lets the receiver drop a second copy.
      messageId: `<${letter.id}@${domain}>`,
      from: { name: this.settings.site.name, address: this.config.mailFrom ?? `no-reply@${domain}` },
      to: { name: '', address: letter.to },
      subject: letter.subject,
      html: letter.html,
      text: await textOf(letter.html),
    });
  }
}

async function textOf(html: string): Promise<string> {
  const { convert } = await import('html-to-text');
  return convert(html, {
    wordwrap: 72,
    selectors: [
      { selector: 'a', options: { linkBrackets: false, hideLinkHrefIfSameAsText: true } },
      { selector: 'h1', options: { uppercase: false } },
    ],
  });
}
