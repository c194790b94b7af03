import type { Site } from '../framework/site';
import { PageForm, Pages } from '../modules/pages';
import type { Cast } from './members.demo';

const PAGES: Partial<PageForm>[] = [
  {
    title: 'About',
    menu: 'main',
    menuOrder: 90,
    body: `The Sample Hall is a made-up community, here to show what a Guildhall site can do. Every member, post and topic in it is sample data.

## What is here

- The [blog](/blog) has reviews, guides and news.
- The [forum](/forum) is for questions and arguments about boss fights.
- Each of the [games](/games) gathers what has been written about it.

New here? Read the [rules](/pages/rules), and come to a [game night](/pages/game-nights).`,
  },
  {
    title: 'Rules',
    menu: 'footer',
    menuOrder: 50,
    body: `The short version: be someone whom others would invite to their table again.

1. **Argue about games, and leave the players out of it.** No insults, and no mocking of anyone's difficulty setting.
2. **Mark spoilers.** Two bars on each side hide them, ||like this||.
3. **No advertising**, and no links to pirated games.
4. **Report, and do not reply.** A moderator reads every report.

A moderator who hides something of yours tells you why.`,
  },
  {
    title: 'Game nights',
    body: `We play together twice a week. Nobody needs to be good at it.

| Day | What | Bring |
|---|---|---|
| Tuesday | Co-op, in groups of four | A headset |
| Friday | Whatever won the forum's poll | Patience |`,
  },
  {
    title: 'Writing for the blog',
    body: `Any member can suggest a post. Tell us which game it is about, and why you could not put it down.

- Finish the game before you review it, or say how far you got.
- Keep the ending out of the first paragraph.`,
  },
  {
    title: 'Winter tournament',
    published: false,
    body: 'Only staff can see this draft. The dates and the bracket are still to be settled.',
  },
];

export async function addPages(site: Site, cast: Cast): Promise<void> {
  for (const fields of PAGES)
    await site.get(Pages).write(cast.demo_admin, Object.assign(new PageForm(), fields));
}
