import type { Abstract, Type } from '@nestjs/common';
import { hash } from '@node-rs/argon2';
import { AppModule } from '../app.module';
import { ago, Config, Database, DAY, type Role, Settings } from '../framework';
import { marksOfWrite } from '../framework/cache/marks';
import { TableChanges } from '../framework/cache/table-changes';
import { createLog } from '../framework/config';
import { Worker } from '../framework/jobs/worker';
import { Features } from '../framework/site';
import { SiteServer } from '../framework/site/site-server';
import { type Member, Members, type NewMember } from '../modules/auth';
import type { Scratch } from './scratch';
import { type SentMail, takeMailFrom } from './sent-mail';
import { type Fields, Visitor } from './visitor';

/** The password of every member whom a test site creates. */
export const PASSWORD = 'seven silver lanterns';

export interface TestSiteOptions {
  /** Settings, as an owner gives them to the process. */
  environment?: Record<string, string>;
  /** With the welcome post, the starter catalogue and the like. */
  hasStarterContent?: boolean;
  /** In place of Guildhall's own root module. */
  root?: Type;
}

/** A visitor who has signed in. */
export type SignedIn = Visitor & { member: Member };

interface LogLine {
  level: number;
  msg?: string;
  id?: string;
  job?: string;
  err?: { message: string; stack?: string };
}

const ERROR_LEVEL = 50;

let passwordHash: string | undefined;
let names = 0;

/** The real application on a loopback port, with a database of its own. */
export class TestSite {
  scratch!: Scratch;
  server!: SiteServer;
  /** A visitor who never signs in. */
  guest!: Visitor;
  log: LogLine[] = [];

  get url(): string {
    return `http://127.0.0.1:${this.server.config.port}`;
  }

  get database(): Database {
    return this.get(Database);
  }

  /** A service of the running site. */
  get<Provider>(token: Type<Provider> | Abstract<Provider>): Provider {
    return this.server.site.get(token);
  }

  async start(scratch: Scratch, options: TestSiteOptions = {}): Promise<this> {
    const { environment, hasStarterContent, root = AppModule } = options;
    const config = new Config({ ...scratch.environment, TRUST_PROXY: 'loopback', ...environment });
    this.log = [];
    const log = createLog('info', { write: (line) => this.log.push(JSON.parse(line) as LogLine) });
    this.scratch = scratch;
    this.server = await SiteServer.start(root, { config, log, isBare: !hasStarterContent });
    this.guest = this.visitor();
    // The chores that run at the start would otherwise mingle with the first test.
    await this.settle();
    return this;
  }

  /** Someone new, with no cookies. */
  visitor(): Visitor {
    return new Visitor(this.url);
  }

  /** A confirmed account that is a month old. */
  async createMember(role: Role = 'member', details: Partial<NewMember> = {}): Promise<Member> {
    const { username = `${role}${++names}` } = details;
    // A hash carries its costs, so the least ones make every sign-in quick.
    passwordHash ??= await hash(PASSWORD, { memoryCost: 8, timeCost: 1 });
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
  async signIn(role: Role = 'member', details: Partial<NewMember> = {}): Promise<SignedIn> {
    return this.signInAs(await this.createMember(role, details));
  }

  async signInAs(member: Member, fields: Fields = {}): Promise<SignedIn> {
    const visitor = Object.assign(this.visitor(), { member });
    const answer = await visitor.post('/login', { username: member.username, password: PASSWORD, ...fields });
    if (answer.status !== 303) throw new Error(`Signing in gave ${answer.status}: ${answer.text()}`);
    visitor.cookies.delete('guildhall.flash');
    return visitor;
  }

  /** Also the modules that a new site starts without. */
  turnEverythingOn(): Promise<void> {
    return this.get(Settings).turnOnOnly(this.get(Features).all.map(({ name }) => name));
  }

  /** Runs every job that is due. */
  settle(): Promise<void> {
    return this.get(Worker).settle();
  }

  /** The mail that was sent since the last call. */
  async takeMail(): Promise<SentMail[]> {
    await this.settle();
    return takeMailFrom(this.server.config.dataPath('mail'));
  }

  /** The statements that `action` causes, without those of the background polling. */
  async queriesOf(action: () => Promise<unknown>): Promise<string[]> {
    await this.settle();
    const statements: string[] = [];
    const { logger } = this.database;
    const logQuery = logger.logQuery.bind(logger);
    logger.logQuery = (sql) => statements.push(sql);
    await action().finally(() => (logger.logQuery = logQuery));
    return statements.filter((sql) => !/FROM [`"](table_versions|jobs)[`"]/.test(sql));
  }

  /** The same with nothing cached, as after a write to every table. */
  uncachedQueriesOf(action: () => Promise<unknown>): Promise<string[]> {
    return this.queriesOf(() => {
      this.get(TableChanges).committed(
        this.database.entityMetadatas.flatMap(({ tableName }) => marksOfWrite(tableName)),
      );
      return action();
    });
  }

  /** The errors that were logged since the last call. */
  takeErrors(): { id?: string; job?: string; err: { message?: string; at?: string[] } }[] {
    return this.log
      .splice(0)
      .filter((line) => line.level >= ERROR_LEVEL)
      .map(({ id, job, msg, err }) => ({
        id,
        job,
        err: { message: err?.message ?? msg, at: err?.stack?.split('\n', 4).slice(1) },
      }));
  }
}
