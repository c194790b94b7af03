import { randomBytes } from 'node:crypto';
import { mkdir, writeFile } from 'node:fs/promises';
import { Injectable } from '@nestjs/common';
import type { SendMailOptions } from 'nodemailer';
import { Config } from '../config/config';
import { Log } from '../config/log';
import { SmtpClient } from './smtp-client';

export type Deliver = (message: SendMailOptions) => Promise<void>;

/** Hands a finished message to the SMTP server, or writes it to a file where there is none. */
@Injectable()
export class MailTransport {
  private readonly clients = new Set<SmtpClient>();

  constructor(
    private readonly config: Config,
    private readonly log: Log,
  ) {}

  /** Spares each message the greeting, TLS and sign-in. */
  async connected<Result>(work: (deliver: Deliver) => Promise<Result>): Promise<Result> {
    if (!this.config.smtpUrl) return work((message) => this.writeToFile(message));
    const client = await SmtpClient.open(this.config);
    this.clients.add(client);
    try {
      return await work((message) => client.send(message));
    } finally {
      this.clients.delete(client);
      client.close();
    }
  }

  /** A site that is stopping cannot wait for a slow server. */
  hangUp(): void {
    for (const client of this.clients) client.hangUp('The site is stopping');
  }

  private async writeToFile(message: SendMailOptions): Promise<void> {
    const { createTransport } = await import('nodemailer');
    const sent = await createTransport({ streamTransport: true, buffer: true, newline: 'windows' }).sendMail(
      message,
    );
    const name = `${new Date().toISOString().replaceAll(':', '-')}-${randomBytes(3).toString('hex')}.eml`;
    const file = this.config.dataPath('mail', name);
    await mkdir(this.config.dataPath('mail'), { recursive: true });
    await writeFile(file, sent.message as Buffer, { mode: 0o600 });
    this.log.info({ file }, 'SMTP_URL is not set, so a mail was written to a file');
  }
}
