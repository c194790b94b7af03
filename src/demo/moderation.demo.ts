import type { ContentRef } from '../framework';
import type { Site } from '../framework/site';
import { type Member, Members, ProfileEdits } from '../modules/auth';
import { PostForm, Posts } from '../modules/blog';
import { Reports, Verdicts } from '../modules/moderation';
import type { Cast } from './members.demo';

export async function addModeration(site: Site, cast: Cast): Promise<void> {
  const [reports, verdicts] = [site.get(Reports), site.get(Verdicts)];
  const write = async (author: Member, title: string, body: string): Promise<ContentRef> => {
    const { id } = await site.get(Posts).write(author, Object.assign(new PostForm(), { title, body }));
    return { type: 'post', id };
  };

  const spammer = await addSpammer(site);
  await write(
    spammer,
    'Cheap gold for every game',
    'The best prices, at https://gold.example/offers today only.',
  );
  await reports.file(cast.demo_paladin, { type: 'member', id: spammer.id }, 'The profile is an advert.');

  const posts = site.get(Posts);
  const greeting = Object.assign(new PostForm(), {
    title: 'Hello from a new member',
    body: 'Glad to be here.',
  });
  // Only the edit waits, for its link.
  await posts.revise(spammer, await posts.write(spammer, greeting), {
    ...greeting,
    body: `${greeting.body}\n\nMy shop is at https://gold.example/shop`,
  });

  const boast = await write(
    cast.demo_rogue,
    'Easy mode does not count',
    'If you turned the difficulty down, you did not finish it. Change my mind.',
  );
  await reports.file(cast.demo_druid, boast, 'This seems written to start a fight.');
  await reports.file(cast.demo_monk, boast, 'Unkind to people who need the option.');

  const spoiler = await write(
    cast.demo_member,
    'That ending!',
    'I cannot believe who the villain turned out to be.',
  );
  await verdicts.hide(
    cast.demo_moderator,
    spoiler,
    'Please mark spoilers with ||two bars||, and post it again.',
  );

  const monk = { type: 'member', id: cast.demo_monk.id };
  await reports.file(cast.demo_wizard, monk, 'Nobody owns only three games.');
  await verdicts.dismiss(cast.demo_moderator, monk);
}

async function addSpammer(site: Site): Promise<Member> {
  const members = site.get(Members);
  const spammer = await members.create({
    username: 'demo_spammer',
    email: 'demo_spammer@example.org',
    confirmedAt: new Date(),
  });
  // With its link, the text waits in the queue.
  await site.get(ProfileEdits).save(spammer, {
    displayName: 'Sample Spammer',
    bio: 'Gold, skins and boosts. *This is a sample account, for trying out the moderation tools.*',
    website: 'https://gold.example',
    favouritePlatform: '',
    language: '',
    timeZone: '',
  });
  return spammer;
}
