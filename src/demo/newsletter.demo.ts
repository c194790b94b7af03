import { ago, Database, DAY } from '../framework';
import { insertAll } from '../framework/database';
import type { Site } from '../framework/site';
import { Composer, Issue, IssueForm, Issues, Subscriber } from '../modules/newsletter';
import type { Cast } from './members.demo';

const READERS = 24;
const LEAVERS = 2;

/** No mail is sent: the issue that has gone out is only marked so. */
export async function addNewsletter(site: Site, cast: Cast): Promise<void> {
  const database = site.get(Database);
  const subscribers = database.getRepository(Subscriber);
  const readers = Array.from({ length: READERS }, (_, index) => {
    const email = `sample.reader.${index + 1}@example.org`;
    const leftAt = index < LEAVERS ? ago((index + 3) * DAY) : null;
    return subscribers.create({ email, emailKey: email, subscribedAt: ago((100 - index * 3) * DAY), leftAt });
  });
  const { id: memberId, email } = cast.demo_member;
  await insertAll(subscribers, [...readers, subscribers.create({ email, emailKey: email, memberId })]);

  const issues = site.get(Issues);
  const posts = (await issues.suggestedPostIds('digest')).map(String);
  const form = (fields: Partial<IssueForm>): IssueForm => Object.assign(new IssueForm(), fields);
  const sent = await issues.draft('post', form({ posts: posts.slice(-1) }));
  await site.get(Composer).keepCopy(sent);
  await database
    .getRepository(Issue)
    .update(sent.id, { state: 'sent', sentCount: READERS, startedAt: ago(6 * DAY) });
  await issues.draft(
    'digest',
    form({
      title: 'This month in the hall',
      body: 'The kettle is on, and the backlog is no shorter. Here is what we **wrote** instead of playing.',
      posts: posts.slice(0, 4),
    }),
  );
}
