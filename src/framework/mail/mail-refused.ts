import { codeOf, messageOf } from '../config/operator-error';
import { RetryLater } from '../jobs/retries';

// The server is closing, wants a sign-in, or does not relay for us. Every other mail would get the same answer.
const ABOUT_THE_CONNECTION =
  /^(421|530)|relay(ing)? (access )?(denied|not permitted)|sender address rejected/i;
// Gmail's code, and the words of Amazon, Microsoft and others. A recipient's own limits have the codes x.2.1 and x.2.2.
const QUOTA =
  /^(?![^]*\b[45]\.2\.[12]\b)[^]*(\b5\.4\.5\b|throttl|(daily|hourly|sending|submission|rate).{0,30}(quota|limit)|too many (messages|e-?mails))/i;
// RFC 3463: no such mailbox, domain or syntax, moved away, or a domain that takes no mail.
const UNKNOWN_ADDRESS =
  /^5\d\d[ -](5\.1\.(1|2|3|6|10)\b|(?!\d\.).*(user unknown|unknown user|no such (user|mailbox)))/i;
const QUOTA_MINUTES = 10;

/** The mail server works, and has said no to this one mail. */
export class MailRefused extends Error {
  constructor(
    message: string,
    /** False for an answer that means "try later", such as a full mailbox. */
    readonly isFinal: boolean,
    /** No mail will ever reach this address. */
    readonly isUnknownAddress = false,
  ) {
    super(message);
  }
}

/** The provider takes no more of the site's mail for now, whoever it is for. */
export class MailQuotaReached extends RetryLater {}

/** The server took the whole mail and never answered, so it may have been delivered. */
export class MailUnconfirmed extends Error {}

/** Reads an error of Nodemailer's. One that has no answer comes from the connection, or from its own check of the mail. */
export function explained(error: unknown, wasHandedOver: boolean): unknown {
  const { command, response = '' } = error as { command?: string; response?: string };
  const message = messageOf(error);
  if (wasHandedOver && !response) return new MailUnconfirmed(message);
  if (QUOTA.test(response)) return new MailQuotaReached(message, QUOTA_MINUTES);
  if (command === 'STARTTLS' && response)
    return new Error(
      `The mail server offers no STARTTLS, so the password in SMTP_URL was not sent. ${message}`,
    );
  const isAboutTheMail = ['EENVELOPE', 'EMESSAGE'].includes(codeOf(error) ?? '') && command !== 'MAIL FROM';
  if (!isAboutTheMail || ABOUT_THE_CONNECTION.test(response)) return error;
  return new MailRefused(message, !response.startsWith('4'), UNKNOWN_ADDRESS.test(response));
}
