import { mkdir, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { Config } from '../framework';
import type { Site } from '../framework/site';
import { Attachments, ManualPages } from '../modules/manual';
import type { Cast } from './members.demo';

const HOUSE_RULES = `These are sample rules for a sample hall.

## At the table

1. Be kind to newcomers.
2. Put ||spoilers|| between bars for a year after a game comes out.
3. Bring back what you borrow.`;

const GAME_NIGHT = `We play together on Thursdays from eight. Read the [[House rules]] first.

| Week | What |
| --- | --- |
| First | Co-op |
| Second | Racing |
| Third | Something old: see [[Retro corner]] |`;

const CONTENTS = `This is the sample hall's own handbook. Any member can improve it.

## Start here

- [[House rules]]: how we treat each other
- [[Game night]]: when we play, and what
- [[Glossary]]: the words that we use

## Guides

- [[Celeste: first steps]]
- [[Retro corner]], which nobody has written yet`;

const FIRST_STEPS = `[[game:Celeste]] is hard, and wants you to finish it.

- Strawberries are optional. Leave the ones that stop being fun.
- Assist Mode can slow the game down.

Unknown words are in the [[Glossary]].`;

const GLOSSARY = `**Backlog.** The games that you own and have not played.

**Roguelike.** A game that starts afresh, on a new map, each time that you lose.

**Speedrun.** Finishing a game as fast as you can. See [[Speedrunning]].`;

export async function addManual(site: Site, cast: Cast): Promise<void> {
  const pages = site.get(ManualPages);
  const create = async (by: keyof Cast, title: string, body: string): Promise<{ id: number }> =>
    (await pages.create(cast[by], { title, body, note: 'Began the page' })).page;
  await create('demo_admin', 'Contents', CONTENTS);
  const rules = await create('demo_moderator', 'Rules', HOUSE_RULES);
  await pages.rename(cast.demo_moderator, rules, 'House rules');
  await pages.edit(cast.demo_cleric, rules, {
    body: `${HOUSE_RULES.replace('a year', 'six months')}\n4. Say so if you cannot come to [[Game night]].`,
    note: 'Shorter wait for spoilers',
  });
  await attachScoreSheet(site, cast, await create('demo_bard', 'Game night', GAME_NIGHT));
  await create('demo_ranger', 'Celeste: first steps', FIRST_STEPS);
  await create('demo_wizard', 'Glossary', GLOSSARY);
  await create('demo_monk', 'Sandbox', 'Try editing here. The history keeps every version.');
}

async function attachScoreSheet(site: Site, cast: Cast, page: { id: number }): Promise<void> {
  const name = 'score-sheet.csv';
  const path = site.get(Config).dataPath('tmp', name);
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, 'Player,Round 1,Round 2,Round 3\n');
  await site
    .get(Attachments)
    .attach(cast.demo_wizard, page, { name, path }, { description: 'An empty score sheet' });
  await rm(path);
}
