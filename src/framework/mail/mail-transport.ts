import { randomBytes } from 'node:crypto';
import { mkdir, writeFile } from 'node:fs/promises';
import { Injectable } from '@nestjs/common';
import type { SendMailOptions } from 'nodemailer';
import { Config } from '../config/config';
import { Log } from '../config/log';

const TIMEOUTS = { connectionTimeout: 10_000, greetingTimeout: 10_000, socketTimeout: 30_000 };

/** Hands a finished message to the SMTP server, or writes it to a file where there is none. */
@Injectable()
export class MailTransport {
  constructor(
    private readonly config: Config,
    private readonly log: Log,
  ) {}

  async deliver(message: SendMailOptions): Promise<void> {
    const { createTransport } = await import('nodemailer');
    if (this.config.smtpUrl) {
      await createTransport({ url: this.config.smtpUrl, ...TIMEOUTS }).sendMail(message);
      return;
    }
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
