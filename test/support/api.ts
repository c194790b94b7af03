import Ajv from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import { ApiClient as PlainClient, tokenOf } from '../../src/testing/api-client';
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

/** The test kit's client, which here fails the test for any answer that the OpenAPI document does not describe. */
export class ApiClient extends PlainClient {
  override async call(method: string, path: string, body?: unknown) {
    const answer = await super.call(method, path, body);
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
  return new ApiClient(site, member && (await tokenOf(member, access)));
}
