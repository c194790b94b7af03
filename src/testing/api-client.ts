import type { Answer } from './answer';
import type { TestSite } from './test-site';
import type { Visitor } from './visitor';

/** A program that calls the API. Its paths are those below `/api/v1`. */
export class ApiClient {
  private readonly visitor: Visitor;

  constructor(
    protected readonly site: TestSite,
    readonly token?: string,
  ) {
    this.visitor = site.visitor();
    delete this.visitor.headers['sec-fetch-site'];
    if (token) this.visitor.headers.authorization = `Bearer ${token}`;
  }

  get = (path: string): Promise<Answer> => this.call('get', path);
  post = (path: string, body?: unknown): Promise<Answer> => this.call('post', path, body);
  patch = (path: string, body?: unknown): Promise<Answer> => this.call('patch', path, body);
  delete = (path: string): Promise<Answer> => this.call('delete', path);

  /** A body that is a string is sent as it is. */
  call(method: string, path: string, body?: unknown): Promise<Answer> {
    if (body === undefined) return this.visitor.send(method, `/api/v1${path}`);
    const json = typeof body === 'string' ? body : JSON.stringify(body);
    return this.visitor.send(method, `/api/v1${path}`, { 'content-type': 'application/json' }, json);
  }
}

/** A token that the member makes on their account page. */
export async function tokenOf(member: Visitor, access: string): Promise<string> {
  const page = await member.follow(
    member.submit('/account/tokens', { name: 'Tests', access }, '#token-form'),
  );
  const token = /guildhall_\w+/.exec(page.flash)?.[0];
  if (!token) throw new Error(`No token was made: ${page.flash}`);
  return token;
}

/** A client with a new token of the member's, or a guest's without one. */
export async function apiFor(site: TestSite, member?: Visitor, access = 'write'): Promise<ApiClient> {
  return new ApiClient(site, member && (await tokenOf(member, access)));
}
