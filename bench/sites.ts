import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createConnection } from 'mysql2/promise';
import { In } from 'typeorm';
import { AppModule } from '../src/app.module';
import { addManyPosts } from '../src/demo/blog.demo';
import { fillDemo } from '../src/demo/fill-demo';
import { Filler } from '../src/demo/filler';
import { addManyMembers } from '../src/demo/members.demo';
import { Config, ContentRegistry, Database, found, GUEST, Terms } from '../src/framework';
import { createLog } from '../src/framework/config';
import { warn } from '../src/framework/console';
import { Site } from '../src/framework/site';
import { Member, Passwords } from '../src/modules/auth';
import { CATEGORY, TAG } from '../src/modules/blog';
import { Comments } from '../src/modules/comments';
import { Forum, Messages, NewTopicForm, Topics } from '../src/modules/forum';
import { Reindexing } from '../src/modules/search';

export const PASSWORD = 'a password for the benchmark';
export const READERS = Array.from({ length: 50 }, (_, index) => `sample_${index + 1}`);
/** Moderators, since a member may post only twelve times a minute. */
export const WRITERS = Array.from({ length: 10 }, (_, index) => `sample_${index + 51}`);
const TALKERS = Array.from({ length: 20 }, (_, index) => `sample_${index + 61}`);

export interface Subject {
  id: number;
  path: string;
}

export interface BenchSite {
  environment: { DATA_DIR: string; DATABASE_URL: string };
  /** With 20 comments. */
  post: Subject;
  /** With 20 messages. */
  topic: Subject;
  game: Subject;
  /** These take the writes. */
  busyPost: Subject;
  busyTopic: Subject;
}

export interface Place {
  folder: string;
  /** A server on which databases may be made. */
  mysql?: string;
}

/** The demo at a scale or, for 0, what the peers have: 1,000 posts of 600 words. It is built once, and kept. */
export async function siteAt(scale: number, { folder, mysql }: Place): Promise<BenchSite> {
  const name = `guildhall_bench_${scale}`;
  const environment = {
    DATA_DIR: join(folder, mysql ? 'mysql' : 'sqlite', name),
    DATABASE_URL: mysql ? new URL(`/${name}`, mysql).href : '',
  };
  const note = join(environment.DATA_DIR, 'subjects.json');
  if (!existsSync(note)) {
    warn(`Building ${name}…`);
    rmSync(environment.DATA_DIR, { recursive: true, force: true });
    mkdirSync(environment.DATA_DIR, { recursive: true });
    if (mysql) await recreate(mysql, name);
    const site = await Site.open(AppModule, {
      config: new Config(environment),
      log: createLog('warn', process.stderr),
    });
    writeFileSync(note, JSON.stringify(await fill(site, scale).finally(() => site.close())));
  }
  return { ...(JSON.parse(readFileSync(note, 'utf8')) as BenchSite), environment };
}

async function recreate(server: string, name: string): Promise<void> {
  const connection = await createConnection(server);
  await connection.query(`DROP DATABASE IF EXISTS ${name}`);
  await connection.query(`CREATE DATABASE ${name}`);
  await connection.end();
}

async function fill(site: Site, scale: number): Promise<Omit<BenchSite, 'environment'>> {
  await (scale > 0 ? fillDemo(site, { password: PASSWORD, scale }) : fillLikePeers(site));
  const members = site.get(Database).getRepository(Member);
  await members.update(
    { username: In([...READERS, ...WRITERS]) },
    { passwordHash: await site.get(Passwords).hash(PASSWORD) },
  );
  await members.update({ username: In(WRITERS) }, { role: 'moderator' });
  const talkers = await members.findBy({ username: In(TALKERS) });
  const [post, busyPost] = [
    await named(site, 'post', 'Sample post 1000:%'),
    await named(site, 'post', 'Sample post 999:%'),
  ];
  const filler = new Filler('talk');
  const topic = await startTopic(site, found(talkers[0]), 'A topic to read');
  for (const [index, talker] of talkers.entries()) {
    const item = await site.get(ContentRegistry).find(GUEST, { type: 'post', id: post.id });
    await site.get(Comments).write(talker, { item }, { body: filler.sentence(40) });
    if (index > 0) await site.get(Messages).reply(talker, topic, { body: filler.sentence(40), replyToId: 0 });
  }
  const busyTopic = await startTopic(site, found(talkers[0]), 'A topic to write in');
  return { post, busyPost, topic, busyTopic, game: await named(site, 'game', 'Hades') };
}

async function fillLikePeers(site: Site): Promise<void> {
  await site.get(Terms).named(CATEGORY, ['General']);
  await site.get(Terms).named(TAG, ['sample']);
  await addManyPosts(site, 1000, (await addManyMembers(site, 100)).slice(-1));
  await site.get(Reindexing).catchUp();
}

async function named(site: Site, typeName: string, pattern: string): Promise<Subject> {
  const type = found(site.get(ContentRegistry).typeNamed(typeName));
  const query = type.visibleTo(GUEST);
  const item = found(await query.andWhere(`${query.alias}.title LIKE :pattern`, { pattern }).getOne());
  return { id: item.id, path: type.describe(item).path };
}

async function startTopic(site: Site, author: Member, title: string): Promise<Subject> {
  const forum = await site
    .get(Database)
    .getRepository(Forum)
    .findOneByOrFail({ readRole: 'guest', postRole: 'member' });
  await site
    .get(Topics)
    .start(
      author,
      Object.assign(new NewTopicForm(), { forumId: forum.id, title, body: new Filler(title).sentence(40) }),
    );
  return named(site, 'topic', title);
}
