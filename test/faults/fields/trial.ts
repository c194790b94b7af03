import { characterCount } from '../../../src/framework/text';
import type { Answer } from '../../support/answer';
import {
  CONTROLS,
  cut,
  EXTREMES,
  growingText,
  heavyText,
  MARKUP,
  ODD_EMAILS,
  ODD_URLS,
  VANISHING,
  WRONG_CHOICES,
  WRONG_TYPES,
} from './hostile-values';
import { type Field, filledIn, type Target } from './targets';

// More than a VARCHAR column holds, and more than a TEXT column does.
const [LONG, HUGE] = [600, 66_000];

const isTurnedAway = ({ status, location }: Answer) =>
  [401, 403, 404, 410].includes(status) || location?.startsWith('/login?');

function fieldsRefusedBy(answer: Answer): string[] {
  if (answer.status !== 422) return [];
  return answer.body.startsWith('{')
    ? (answer.json.errors ?? []).map(({ field }) => field)
    : Object.keys(answer.errors);
}

function limitNamedBy({ status, body, headers }: Answer) {
  const messages = headers['content-type']?.includes('json')
    ? body
    : /form-problems.*?<\/ul>/s.exec(body)?.[0];
  const digits = status === 422 && /(?:most|up to) ([\d,]+) characters/.exec(messages ?? '')?.[1];
  return digits ? Number(digits.replaceAll(',', '')) : Infinity;
}

function furtherValuesFor({ name, kind }: Field, takesMarkup: boolean) {
  if (takesMarkup) return kind === 'fixed' ? [] : [VANISHING, CONTROLS];
  if (kind !== 'text') return WRONG_CHOICES;
  if (/mail|recipient/i.test(name)) return ODD_EMAILS;
  if (/url|site|address/i.test(name)) return ODD_URLS;
  return /password|name|code/i.test(name) ? [CONTROLS] : EXTREMES;
}

interface Options {
  inspect(answer: Answer, sent: string): void;
  /** Runs before the first submission, and after each that was accepted. */
  renew?(target: Target): Promise<unknown>;
}

/** Sends one form again and again, each time with one field hostile and the others valid. */
export class Trial {
  sent = 0;
  accepted = 0;
  isReached = false;
  /** Where the site led after it took markup. */
  readonly results = new Set<string>();
  fields: Field[] = [];
  private isStale = true;

  /** A form that works once, such as one that hides an item, goes on at the next of its `targets`. */
  constructor(
    readonly route: string,
    private readonly targets: Target[],
    private readonly options: Options,
  ) {}

  async run() {
    await this.open();
    const visible = this.fields.filter(({ name }) => name !== '_token');
    if (visible.length === 0) {
      await this.send({ _then: MARKUP, id: CONTROLS });
      // The API refuses a field that it does not take.
      if (this.targets[0].takesJson) await this.send({});
      return;
    }
    const free: Record<string, string> = {};
    for (const field of visible) {
      const taken = await this.sendFitting(field.name, MARKUP);
      if (taken && ['text', 'file'].includes(field.kind)) free[field.name] = taken;
      if (taken && field.kind !== 'fixed') await this.sendLong(field);
      for (const value of furtherValuesFor(field, Boolean(taken))) await this.sendFitting(field.name, value);
    }
    const all = (valueOf, fields = visible) =>
      this.send(Object.fromEntries(fields.map(({ name }) => [name, valueOf(name)])));
    if (this.targets[0].takesJson) for (const value of WRONG_TYPES) await all(() => value);
    else
      await all(
        () => 'lone-surrogate',
        visible.filter(({ name }) => name in free),
      );
    // A field that refused the markup would refuse these one by one too.
    await all(() => CONTROLS + heavyText(this.route.startsWith('GET') ? 100 : LONG));
    await all(() => undefined);
    await all((name) => [MARKUP, filledIn(this.fields)[name] ?? ''].flat());
    // Last, so that the markup is what stays on the site, and every choice is as it was.
    await this.send(free);
  }

  private async sendLong({ name, kind }: Field) {
    let taken = await this.sendFitting(name, heavyText(LONG));
    const isInBody = kind !== 'file' && !this.route.startsWith('GET');
    if (taken === heavyText(LONG) && isInBody) taken = await this.sendFitting(name, heavyText(HUGE));
    if (taken) await this.sendFitting(name, growingText(characterCount(taken)));
  }

  /** A value that is too long is sent again at just the length that the answer names. Gives what was accepted. */
  private async sendFitting(name: string, value: string): Promise<string | undefined> {
    const answer = await this.send({ [name]: value });
    const limit = limitNamedBy(answer);
    if (limit < characterCount(value)) return this.sendFitting(name, cut(value, limit));
    return answer.status < 400 ? value : undefined;
  }

  private async send(hostile: Record<string, unknown>): Promise<Answer> {
    if (this.isStale) await this.open();
    const [target] = this.targets;
    const cookies = [...target.visitor.cookies];
    const answer = await target.send({ ...filledIn(this.fields), ...hostile });
    // A guest stays one, even after registering.
    target.visitor.cookies.clear();
    for (const [name, value] of cookies) target.visitor.cookies.set(name, value);
    const shown = Object.entries(hostile).map(
      ([name, value]) => `${name}=${JSON.stringify(value)?.slice(0, 24)}`,
    );
    this.options.inspect(answer, `${this.route} with ${shown.join(' ').slice(0, 80)}`);
    const isSpent = isTurnedAway(answer) || answer.status === 409;
    const mayBeTheValue =
      this.isReached && this.fields.some(({ name, kind }) => name in hostile && kind !== 'text');
    const isUnfit =
      this.accepted === 0 && this.sent < 3 && fieldsRefusedBy(answer).some((name) => !(name in hostile));
    if (((isSpent && !mayBeTheValue) || isUnfit) && this.targets.length > 1) {
      this.targets.shift();
      [this.fields, this.isStale] = [[], true];
      return this.send(hostile);
    }
    this.note(answer, Object.values(hostile).includes(MARKUP));
    return answer;
  }

  private note(answer: Answer, hasMarkup: boolean) {
    this.sent++;
    this.isReached ||= !isTurnedAway(answer);
    this.isStale = Boolean(this.targets[0].worksOnce);
    if (answer.status >= 400 || isTurnedAway(answer)) return;
    this.accepted++;
    this.isStale ||=
      Boolean(this.options.renew) ||
      (this.route.startsWith('POST') &&
        this.fields.some(({ name, kind }) => kind === 'hidden' && name !== '_token'));
    if (hasMarkup && answer.location?.startsWith('/')) this.results.add(answer.location.split('#')[0]);
  }

  /** Only hidden fields, such as a version, are taken anew. The others may by now hold hostile values. */
  private async open() {
    this.isStale = false;
    await this.options.renew?.(this.targets[0]);
    const fresh = await this.targets[0].open();
    if (!fresh && this.targets.length > 1) {
      this.targets.shift();
      this.fields = [];
      return this.open();
    }
    const earlier = (field: Field) =>
      !this.targets[0].worksOnce &&
      field.kind !== 'hidden' &&
      this.fields.find(({ name }) => name === field.name);
    this.fields = fresh?.map((field) => earlier(field) || field) ?? this.fields;
  }
}
