import { ago, Database, HOUR, phrase } from '../framework';
import type { Site } from '../framework/site';
import { slugOf } from '../framework/text';
import { Audit } from '../modules/auth';
import { NewsItemStore, NewsSources } from '../modules/feeds';
import type { Cast } from './members.demo';

type Headline = [hoursAgo: number, title: string, summary: string];

// prettier-ignore
const SOURCES: Record<string, Headline[]> = {
  'The Sample Gazette': [
    [2, 'Lantern Keep 2 gets a date, and a second lantern', 'The sequel to the cosy dungeon crawler arrives in spring, with co-op for four and a map that finally stays the right way up.'],
    [21, 'Studio delays its farming game to wait for the harvest', 'The team says that the turnips were not ready, and that it would sooner be late than ship a bland one.'],
    [50, 'The ten best tutorials that never say a word', 'A ledge, a coin and a suspicious crack in the wall can teach more than any pop-up. We pick the levels that prove it.'],
    [98, 'Patch 1.4 lets you pet the dragon', 'It also mends forty faults, but nobody is talking about those.'],
  ],
  'Example Retro Weekly': [
    [5, 'A lost cartridge turns up in a box of board games', 'The prototype has two levels that were cut before release, and a debug menu that plays the drums. It is being archived this week.'],
    [44, 'How to change a save battery without losing the save', 'Thirty years of progress hang on one coin cell. You need a steady hand, a second battery and about ten minutes.'],
    [120, 'Why old pixel art looks better on an old television', 'Artists drew for the blur. We put the same sprites on six screens to show what a sharp one takes away.'],
  ],
  'Placeholder Indie Digest': [
    [9, 'Five small games from the weekend’s jam', 'The theme was “one button”. Our favourite is about a lighthouse keeper who is afraid of the dark.'],
    [30, 'A puzzle game about folding maps is the surprise of the month', 'Two people made it in a year of evenings. It takes three hours, and you will think about it for a week.'],
    [75, 'What a demo should leave out', 'Three developers on choosing the twenty minutes that have to speak for the other twenty hours.'],
  ],
  'Specimen Speedruns': [
    [14, 'Sky Courier falls below twenty minutes', 'A runner found that the final door was never locked. The old route had stood for six years.'],
    [66, 'The winter marathon posts its schedule', 'Seven days, 140 games and one blindfolded finale. The awful games block starts at four in the morning, as is proper.'],
  ],
};

/** The sources are paused, and their addresses are reserved for examples, so nothing is ever fetched. */
export async function addNews(site: Site, cast: Cast): Promise<void> {
  await site.get(Database).atomically(async () => {
    for (const [name, headlines] of Object.entries(SOURCES)) {
      const siteUrl = `https://${slugOf(name)}.example/`;
      const source = { title: name, url: `${siteUrl}feed`, siteUrl, folder: 'Games', isPaused: true };
      const what = phrase('added a news source at {host}', { host: new URL(siteUrl).host });
      const { id } = await site
        .get(Audit)
        .record(cast.demo_admin, { what }, () => site.get(NewsSources).add(source));
      const entries = headlines.map(([hoursAgo, title, summary]) => ({
        id: title,
        title,
        summary,
        url: siteUrl + slugOf(title),
        date: ago(hoursAgo * HOUR),
      }));
      await site.get(NewsItemStore).takeIn(id, entries);
    }
  });
}
