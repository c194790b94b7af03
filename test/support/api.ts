import Ajv from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import type { Answer } from './answer';
import type { TestSite } from './site';
import type { Visitor } from './visitor';

const contracts = new WeakMap();

async function contractOf(site: TestSite) {
  if (!contracts.has(site.server)) {
    const document = (await site.visitor().get('/api/v1/openapi.json')).json;
    contracts.set(site.server, {
      document,
      ajv: addFormats(new Ajv({ strict: false })).addSchema(document, 'api'),
    });
  }
  return contracts.get(site.server);
}

/** A program that calls the API. It fails the test for any answer that the OpenAPI document does not describe. */
export class ApiClient {
  private readonly visitor: Visitor;

  constructor(
    private readonly site: TestSite,
    readonly token?: string,
  ) {
    this.visitor = site.visitor();
    delete this.visitor.headers['sec-fetch-site'];
    if (token) this.visitor.headers.authorization = `Bearer ${token}`;
  }

  get = (path: string) => this.call('get', path);
  post = (path: string, body: unknown) => this.call('post', path, body);
  patch = (path: string, body: unknown) => this.call('patch', path, body);
  delete = (path: string) => this.call('delete', path);

  async call(method: string, path: string, body?: unknown): Promise<Answer> {
    const answer = await this.visitor.request(method, `/api/v1${path}`, {}, (request) =>
      body === undefined ? request : request.type('json').send(body),
    );
    const { document, ajv } = await contractOf(this.site);
    const template = Object.keys(document.paths).find(
      (each) =>
        new RegExp(`^${each.replace(/\{\w+\}/g, '[^/]+')}(\\?|$)`).test(path) && document.paths[each][method],
    );
    if (!template) throw new Error(`The OpenAPI document has no ${method} ${path}`);
    const response =
      document.paths[template][method].responses[answer.status < 400 ? answer.status : 'default'];
    if (!response)
      throw new Error(`The OpenAPI document has no status ${answer.status} for ${method} ${template}`);
    if (!response.content) return answer;
    const fits = ajv.getSchema(
      `api${response.content[answer.headers['content-type'].split(';')[0]].schema.$ref}`,
    );
    if (!fits(answer.json))
      throw new Error(`${method} ${path} does not fit the OpenAPI document: ${JSON.stringify(fits.errors)}`);
    return answer;
  }
}

/** A client with a token that the member made on their account page, or a guest's without one. */
export async function apiFor(site: TestSite, member?: Visitor, access = 'write') {
  const page =
    member &&
    (await member.follow(member.submit('/account/tokens', { name: 'Tests', access }, '#token-form')));
  return new ApiClient(site, page && /guildhall_\w+/.exec(page.flash)[0]);
}
