export { MailQuotaReached, MailRefused, MailUnconfirmed } from './mail-refused';
export type { Addressee } from './outbox';
