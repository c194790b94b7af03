import { gunzipSync } from 'node:zlib';
import { HttpClient, HttpClientError, phrase, Storage } from '../../../src/framework';
import { AccessGuard } from '../../../src/framework/access/access.guard';
import { RateLimits } from '../../../src/framework/access/rate-limits';
import { TableChanges } from '../../../src/framework/cache/table-changes';
import { Redirect } from '../../../src/framework/http/reply';
import { fillDemo } from '../../../src/demo/fill-demo';
import { Sessions } from '../../../src/modules/auth/sessions/sessions.service';
import type { Answer } from '../../support/answer';
import { PASSWORD, type TestSite } from '../../support/site';
import type { Visitor } from '../../support/visitor';
import { Cast } from './cast';
import { type Extras, PREPARATIONS } from './preparations';
import { PRIVATE_WORDS } from './private-words';
import { Snapshot } from './snapshot';
import { isThrough, PEOPLE, type Person, requestOf, type Row } from './table';
import { makeThings } from './things';

/** Tries the rows of the table on the demo. Every request meets the same database. */
export class Trial {
  /** The private words that were shown to someone who may read them. */
  readonly wordsRead = new Set<string>();
  snapshot: Snapshot;
  private cast: Cast;
  private things: Record<string, unknown>;
  private calls: jest.SpyInstance;
  private alerts: jest.SpyInstance;
  private guards: jest.SpyInstance;
  private sessionWrites: jest.SpyInstance;

  constructor(private readonly site: TestSite) {}

  async begin() {
    const { site } = this;
    this.calls = jest
      .spyOn(site.get(HttpClient), 'fetch')
      .mockImplementation(() => Promise.reject(new HttpClientError(phrase('Nothing is fetched here.'))));
    // Thousands of requests come from seven people, and a snapshot does not bring a file back.
    jest.spyOn(site.get(RateLimits), 'spend').mockResolvedValue();
    jest.spyOn(site.get(RateLimits), 'trySpend').mockResolvedValue(true);
    jest.spyOn(site.get(Storage), 'delete').mockResolvedValue();
    await site.turnEverythingOn();
    await fillDemo(site.server.site, { password: PASSWORD, scale: 0 });
    this.cast = await new Cast(site).assemble();
    this.things = await makeThings(this.cast);
    for (const browser of Object.values(this.cast.browsers)) browser.cookies.delete('guildhall.flash');
    this.snapshot = new Snapshot(site);
    this.alerts = jest.spyOn(Redirect.prototype, 'alert');
    this.guards = jest.spyOn(AccessGuard.prototype, 'canActivate');
    this.sessionWrites = jest.spyOn(site.get(Sessions), 'store');
  }

  end() {
    jest.restoreAllMocks();
    this.snapshot?.close();
  }

  /** Says what went otherwise than the row has it. */
  async faultsOf(row: Row) {
    const faults = [];
    // The worker no longer does it, and without it the site would stop using its caches.
    await this.site.get(TableChanges).poll();
    // The owner and staff come first, so that a cache which kept their page would give it to the others.
    for (const person of PEOPLE.toReversed())
      for (const fault of await this.tryAs(person, row))
        faults.push(`line ${row.line}, ${row.route} ${row.given.join(' ')}: ${person} ${fault}`);
    return faults;
  }

  private async tryAs(person: Person, row: Row) {
    const { cast, snapshot, things } = this;
    const isApi = row.path.startsWith('/api/v1');
    const visitor = (isApi ? cast.programs : cast.browsers)[person];
    const cookies = Object.values(cast.browsers).map(({ cookies }) => [cookies, new Map(cookies)]);
    const atFirst = snapshot.version;

    const { address, fields, preparations } = requestOf(row, things);
    const extras: Extras = {};
    for (const name of preparations)
      Object.assign(extras, await PREPARATIONS[name]({ cast, things, person, visitor }));
    extras.fields = { ...extras.fields, ...fields, _token: cast.formTokens[person] ?? '' };
    if (isApi && row.method !== 'GET') extras.json = typed(fields);

    const prepared = snapshot.version;
    for (const spy of [this.calls, this.alerts, this.guards, this.sessionWrites]) spy.mockClear();
    const { answer, shown } = await send(visitor, row.method, address, extras);
    // express-session saves once more after the answer's headers, which would lock the snapshot out.
    await Promise.all(this.sessionWrites.mock.results.map(({ value }) => value));
    const differences = snapshot.version === atFirst ? [] : snapshot.writtenTables();
    const faults = this.judge(person, row, answer, snapshot.version === prepared ? [] : differences);
    faults.push(...this.leaksTo(person, shown));

    if (snapshot.version !== atFirst) await snapshot.restore(differences);
    for (const [jar, saved] of cookies) {
      jar.clear();
      saved.forEach((value, name) => jar.set(name, value));
    }
    return faults;
  }

  private judge(person: Person, row: Row, answer: Answer, changed: string[]) {
    const [expected, outcome] = [row.cells[person], this.outcomeOf(row, answer, changed)];
    const faults = [];
    if (outcome !== (expected === 'own' ? 'yes' : expected))
      faults.push(`got ${outcome}, not ${expected} ${Object.values(answer.errors).join(' ')}`);
    if (!isThrough(outcome) && changed.length > 0) faults.push(`was refused, and changed ${changed.join()}`);
    const touched = expected === 'own' ? this.snapshot.touchedFor(Number(this.things.owner), changed) : [];
    if (touched.length > 0) faults.push(`changed the owner's rows in ${touched.join()}`);
    // A cached page reaches no route, and nor does a write to the API without a token.
    const reached = this.guards.mock.calls[0]?.[0].switchToHttp().getRequest().route.path;
    if (reached !== row.path && answer.headers['x-cache'] !== 'hit' && (reached || answer.status !== 401))
      faults.push(`reached ${reached}`);
    return faults;
  }

  private outcomeOf({ method, given }: Row, { status, location }: Answer, changed: string[]) {
    if (this.calls.mock.calls.length > 0 && status !== 500) return 'out';
    if (status === 401 || location?.startsWith('/login?')) return 'in';
    if (status >= 400) return String(status);
    if (this.alerts.mock.calls.length > 0) return 'no';
    return method === 'GET' || changed.length > 0 || given.includes('[stores-nothing]') ? 'yes' : 'idle';
  }

  private leaksTo(person: Person, shown: string) {
    const leaks = [];
    for (const [word, readers] of PRIVATE_WORDS) {
      if (!shown.includes(word)) continue;
      if (readers.includes(person)) this.wordsRead.add(word);
      else leaks.push(`was shown ${word}`);
    }
    return leaks;
  }
}

/** `shown` is all that came back, unpacked and in lower case. */
async function send(
  visitor: Visitor,
  method: string,
  address: string,
  { fields, headers, file, json }: Extras,
) {
  let bytes: Buffer;
  const form = Object.entries(fields).map(([name, value]) => [name, String(value)]);
  const answer = await visitor.request(method.toLowerCase(), address, headers, (request) => {
    request.on('response', ({ body }) => void (bytes = body));
    if (method === 'GET') return request;
    if (json) return request.send(json);
    if (file)
      return request.field(Object.fromEntries(form)).attach('file', Buffer.from(file.content), file.name);
    return request.type('form').send(new URLSearchParams(form).toString());
  });
  const isPacked = Buffer.isBuffer(bytes) && bytes[0] === 0x1f && bytes[1] === 0x8b;
  // An id without its slug leads on to the page.
  const page = answer.status === 301 ? await visitor.get(answer.location) : answer;
  const body = isPacked ? gunzipSync(bytes).toString() : page.body;
  return { answer, shown: `${JSON.stringify(answer.headers)} ${body}`.toLowerCase() };
}

const typed = (fields: object) =>
  Object.fromEntries(
    Object.entries(fields).map(([name, value]) => [
      name,
      /^(\d+|true)$/.test(value) ? JSON.parse(value) : value,
    ]),
  );
