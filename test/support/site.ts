import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import type { Abstract, Type } from '@nestjs/common';
import { simpleParser } from 'mailparser';
import { AppModule } from '../../src/app.module';
import { ago, Config, Database, DAY, type Role, Settings } from '../../src/framework';
import { createLog } from '../../src/framework/config';
import { Features } from '../../src/framework/site';
import { marksOfWrite } from '../../src/framework/cache/marks';
import { TableChanges } from '../../src/framework/cache/table-changes';
import { Worker } from '../../src/framework/jobs/worker';
import { SiteServer } from '../../src/framework/site/site-server';
import { Members, Passwords } from '../../src/modules/auth';
import { createScratch, type Scratch } from './scratch';
import { Visitor } from './visitor';

export const PASSWORD = 'seven silver lanterns';

interface Options {
  environment?: Record<string, string>;
  /** With the welcome post, the starter catalogue and the like. */
  hasStarterContent?: boolean;
  root?: Type;
}

let passwordHash: string;
let names = 0;

/** The real application on a loopback port, with a database of its own. */
export class TestSite {
  scratch: Scratch;
  server: SiteServer;
  /** A visitor who never signs in. */
  guest: Visitor;
  log = [];
  /** The SQL that the site has run. */
  private statements: string[] = [];

  get url() {
    return `http://127.0.0.1:${this.server.config.port}`;
  }

  get database() {
    return this.get(Database);
  }

  get<Provider>(token: Type<Provider> | Abstract<Provider>) {
    return this.server.site.get(token);
  }

  async start(scratch: Scratch, { environment, hasStarterContent, root = AppModule }: Options = {}) {
    const config = new Config({ ...scratch.environment, TRUST_PROXY: 'loopback', ...environment });
    this.log = [];
    const log = createLog('info', { write: (line) => this.log.push(JSON.parse(line)) });
    this.scratch = scratch;
    this.server = await SiteServer.start(root, { config, log, isBare: !hasStarterContent });
    this.guest = this.visitor();
    // The chores that run at the start would otherwise mingle with the first test.
    await this.settle();
    return this;
  }

  visitor() {
    return new Visitor(this.url);
  }

  /** A confirmed account that is a month old. */
  async createMember(role: Role = 'member', details = {}) {
    const { username = `${role}${++names}` } = details as { username?: string };
    passwordHash ??= await this.get(Passwords).hash(PASSWORD);
    const createdAt = ago(30 * DAY);
    return this.get(Members).create({
      username,
      email: `${username}@example.org`,
      role,
      passwordHash,
      createdAt,
      confirmedAt: createdAt,
      ...details,
    });
  }

  /** A new member, signed in. */
  async signIn(role: Role = 'member', details = {}) {
    return this.signInAs(await this.createMember(role, details));
  }

  async signInAs(member, fields = {}) {
    const visitor = Object.assign(this.visitor(), { member });
    const answer = await visitor.post('/login', { username: member.username, password: PASSWORD, ...fields });
    if (answer.status !== 303) throw new Error(`Signing in gave ${answer.status}: ${answer.text()}`);
    visitor.cookies.delete('guildhall.flash');
    return visitor;
  }

  turnEverythingOn() {
    return this.get(Settings).turnOnOnly(this.get(Features).all.map(({ name }) => name));
  }

  /** Runs every job that is due. */
  settle() {
    return this.get(Worker).settle();
  }

  /** The mail that was sent since the last call, with the path of each message's first link. */
  async takeMail() {
    await this.settle();
    const folder = this.server.config.dataPath('mail');
    const files = existsSync(folder) ? readdirSync(folder).sort() : [];
    const messages = await Promise.all(files.map((file) => simpleParser(readFileSync(`${folder}/${file}`))));
    rmSync(folder, { recursive: true, force: true });
    return messages.map((message) => ({
      ...message,
      to: message.to.text,
      link: /https?:\/\/[^/]+(\S+)/.exec(message.text)?.[1],
    }));
  }

  /** The statements that `action` causes, without those of the background polling. */
  async queriesOf(action: () => Promise<unknown>) {
    await this.settle();
    this.statements = [];
    const spy = jest
      .spyOn(this.database.logger, 'logQuery')
      .mockImplementation((sql) => void this.statements.push(sql));
    await action().finally(() => spy.mockRestore());
    return this.statements.filter((sql) => !/FROM [`"](table_versions|jobs)[`"]/.test(sql));
  }

  /** The same with nothing cached, as after a write to every table. */
  uncachedQueriesOf(action: () => Promise<unknown>) {
    return this.queriesOf(() => {
      this.get(TableChanges).committed(
        this.database.entityMetadatas.flatMap(({ tableName }) => marksOfWrite(tableName)),
      );
      return action();
    });
  }

  /** The errors that were logged since the last call. */
  takeErrors() {
    return this.log
      .splice(0)
      .filter((line) => line.level >= 50)
      .map(({ id, job, err }) => ({
        id,
        job,
        err: { message: err.message, at: err.stack?.split('\n', 4).slice(1) },
      }));
  }
}

/** One site for all the tests of a file or `describe`. An error in its log fails the test that caused it. */
export function useSite(options?: Options | (() => Options)) {
  return manageSite(beforeAll, afterAll, options);
}

/** A new site for each test. It costs a fraction of a second, so it is for tests that look at a whole site. */
export function useFreshSite(options?: Options) {
  return manageSite(beforeEach, afterEach, options);
}

function manageSite(before, after, options) {
  const site = new TestSite();
  before(async () => {
    const chosen = typeof options === 'function' ? options() : options;
    await site.start(await createScratch({ mayBeMigrated: !chosen?.root }), chosen);
    await site.scratch.noteMigrated();
  });
  afterEach(() => expect(site.takeErrors()).toEqual([]));
  after(async () => {
    await site.server.stop();
    await site.scratch.remove();
  });
  return site;
}
