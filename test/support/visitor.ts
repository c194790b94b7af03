import supertest from 'supertest';
import { Visitor as PlainVisitor } from '../../src/testing/visitor';
import type { Member } from '../../src/modules/auth';

/** The test kit's visitor, who can also send what no browser would. */
export class Visitor extends PlainVisitor {
  /** Set for a visitor from `site.signIn`. */
  member: Member;

  /** `prepare` is given Supertest's request. */
  async request(method: string, path: string, headers = {}, prepare = (request) => request) {
    const agent = supertest(this.url);
    const response = await prepare(agent[method](path).set(this.headersWith(headers)).responseType('blob'));
    const body = Buffer.isBuffer(response.body) ? response.body : Buffer.from(response.text ?? '');
    return this.receive(path, { status: response.status, headers: response.headers, body });
  }
}
