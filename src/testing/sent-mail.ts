import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';

/** A message that the site has sent. */
export interface SentMail {
  to: string;
  subject: string;
  text: string;
  html: string | false;
  headers: Map<string, unknown>;
  /** The path of its first link. */
  link?: string;
}

// The package comes without types.
interface MailParser {
  simpleParser(source: Buffer): Promise<Omit<SentMail, 'to' | 'link'> & { to: { text: string } }>;
}

/** Reads and removes the messages that a site without `SMTP_URL` has written to a folder. */
export async function takeMailFrom(folder: string): Promise<SentMail[]> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const parser = require('mailparser') as MailParser;
  const files = existsSync(folder) ? readdirSync(folder).sort() : [];
  const messages = await Promise.all(
    files.map((file) => parser.simpleParser(readFileSync(join(folder, file)))),
  );
  rmSync(folder, { recursive: true, force: true });
  return messages.map((message) => ({
    ...message,
    to: message.to.text,
    link: /https?:\/\/[^/]+(\S+)/.exec(message.text)?.[1],
  }));
}
