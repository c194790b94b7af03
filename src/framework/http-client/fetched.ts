import { english } from '../i18n/locale';
import { type Phrase, phrase } from '../i18n/phrase';

/** A call that gave no answer, or none that can be read. `why` is fit to show to an admin. */
export class HttpClientError extends Error {
  constructor(readonly why: Phrase) {
    super(english.t(why));
  }
}

/** An answer from another server, whatever its status. */
export class Fetched {
  constructor(
    /** After any redirects. */
    readonly url: string,
    readonly status: number,
    readonly headers: Pick<Headers, 'get'>,
    readonly body: Buffer,
    /** Set when every redirect on the way was a permanent one. */
    readonly hasMovedForGood: boolean,
  ) {}

  get isOk(): boolean {
    return this.status >= 200 && this.status < 300;
  }

  /** The time that `Retry-After` names, in seconds or as a date. */
  get retryAt(): Date | undefined {
    const text = this.headers.get('retry-after')?.trim() ?? '';
    const time = /^\d{1,9}$/.test(text) ? Date.now() + Number(text) * 1000 : Date.parse(text);
    return Number.isNaN(time) ? undefined : new Date(time);
  }

  json(): unknown {
    try {
      return JSON.parse(new TextDecoder().decode(this.body));
    } catch {
      throw new HttpClientError(
        phrase('The answer of {host} is not JSON.', { host: new URL(this.url).host }),
      );
    }
  }
}
