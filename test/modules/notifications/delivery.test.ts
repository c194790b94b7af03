import { MINUTE } from '../../../src/framework';
import { travel } from '../../support/clock';
import { writePost } from '../../support/posts';
import { useSite } from '../../support/site';
import { useSmtpServer } from '../../support/smtp';

const smtp = useSmtpServer();
const site = useSite(() => ({ environment: { SMTP_URL: smtp.url } }));

it('checks the right to see an item again at each attempt to mail it', async () => {
  const [author, reader] = [await site.signIn('author'), await site.createMember()];
  smtp.isRefusing = true;
  const withdrawn = await writePost(author, { title: 'Withdrawn', body: `@${reader.username}` });
  await writePost(author, { title: 'Kept', body: `@${reader.username}` });
  await site.settle();
  expect(await site.database.query('SELECT id FROM jobs')).toHaveLength(2);
  await author.submit(`/blog/${withdrawn.id}/edit`, { status: 'draft' });

  smtp.isRefusing = false;
  travel(MINUTE);
  await site.settle();
  expect(smtp.messages.map(({ subject }) => subject)).toEqual([expect.stringContaining('Kept')]);
});
