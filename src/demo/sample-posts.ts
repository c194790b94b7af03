import type { PostForm } from '../modules/blog';
import type { CastName } from './members.demo';

type SamplePost = Partial<PostForm> & {
  by: CastName;
  daysAgo: number;
  category?: string;
  isFeatured?: boolean;
};

export const SAMPLE_POSTS: SamplePost[] = [
  {
    title: 'Thirty years on, Chrono Trigger still wastes none of your time',
    by: 'demo_bard',
    daysAgo: 150,
    category: 'Features',
    tags: 'retro, rpg, music',
    games: 'Chrono Trigger',
    body: `There are no random battles. Enemies stand in the scene, and you fight where you meet them. It sounds like a small thing until you go back to anything else from 1995.

The whole game is cut like that. No dungeon has one floor too many, and no town exists only to sell a sword. You can finish it in twenty hours and remember every one of them.`,
  },
  {
    title: 'A first week in Stardew Valley, without a spreadsheet',
    by: 'demo_ranger',
    daysAgo: 121,
    category: 'Guides',
    tags: 'cosy, beginners',
    games: 'Stardew Valley',
    body: `You cannot lose, and almost nothing can be missed for good. With that said, here is how to make the first spring gentle.

1. Plant the parsnips, and no more than you enjoy watering.
2. Build a chest before you throw anything away.
3. Go fishing when it rains.
4. Say hello to everyone once.`,
  },
  {
    title: 'Two games called Doom, and what they agree on',
    by: 'demo_author',
    daysAgo: 96,
    category: 'Features',
    tags: 'retro, shooters',
    games: 'Doom (1993)\nDoom (2016)',
    body: `Twenty-three years lie between [[game:Doom (1993)|the first]] and [[game:Doom (2016)|its return]], and both have the same advice: keep moving. Fireballs are slow enough to sidestep, so skill is a matter of footwork more than aim.

| | 1993 | 2016 |
| --- | --- | --- |
| Health comes from | Exploring | Attacking |
| Reloading | Never | Never |
| Looking up | No | Constantly |`,
  },
  {
    title: 'Game night returns: bring a controller and a friend',
    by: 'demo_admin',
    daysAgo: 70,
    category: 'Community',
    tags: 'events, co-op',
    games: 'Mario Kart 8\nRocket League',
    body: `From next month we meet on the first Friday again. There will be two screens, one for racing and one for whatever wins the vote.

Beginners are very welcome. @demo_cleric has offered to teach Rocket League to anyone who has never once hit the ball.`,
  },
  {
    title: 'Return of the Obra Dinn trusts you completely',
    by: 'demo_author',
    daysAgo: 48,
    category: 'Reviews',
    tags: 'mystery, indie',
    games: 'Return of the Obra Dinn',
    body: `Sixty people, one watch that shows how each of them died, and a book to fill in. The game confirms your answers only in threes, which is just enough to stop you guessing.

The best deductions are never spoken of. You notice ||the numbers on the hammocks||, and feel like the first person who ever did.`,
  },
  {
    title: 'What I learned from 200 lost runs',
    by: 'demo_rogue',
    daysAgo: 33,
    isFeatured: true,
    category: 'Guides',
    tags: 'roguelikes, beginners',
    games: 'Slay the Spire\nBalatro',
    body: `I kept notes on every defeat for a year. Nearly all of them say the same thing: I built the deck that I hoped for, and not the one that I needed for the next fight.

Skipping a card is a move. So is spending health. Once I believed both, I started to win.`,
  },
  {
    title: 'My factory has a ratio problem',
    by: 'demo_wizard',
    daysAgo: 26,
    tags: 'automation, maths',
    games: 'Factorio',
    body: `Three cable machines feed two circuit machines. I know this, and yet I keep building them one to one. So I wrote it down in a language that I listen to:

\`\`\`js
const cableMachines = (circuitMachines) => Math.ceil(circuitMachines * 1.5);
\`\`\``,
  },
  {
    title: 'The kindest hard game ever made',
    by: 'demo_bard',
    daysAgo: 19,
    category: 'Reviews',
    tags: 'indie, platformers, music',
    games: 'Celeste',
    body: `Celeste counts your deaths and tells you to be proud of them. Each screen is a small puzzle for the hands, and you are back at its start before you have finished sighing.

Underneath, it cheats in your favour all the time. Jump a moment after leaving the ledge, and it pretends that you were on time.`,
  },
  {
    title: 'Getting lost in Hallownest on purpose',
    by: 'demo_ranger',
    daysAgo: 12,
    category: 'Features',
    tags: 'exploration, indie',
    games: 'Hollow Knight\nSuper Metroid',
    body: `Most games hand you the map. Hollow Knight makes you find the man who sells it, by following his humming and a trail of paper.

Until then you navigate as people do, by landmarks and worry. I can still draw Greenpath from memory, and I cannot say that of any place that came with a compass.`,
  },
  {
    title: 'A year of turnips',
    by: 'demo_druid',
    daysAgo: 9,
    tags: 'cosy',
    games: 'Animal Crossing: New Horizons',
    body: `I have visited my island every morning for a year, for about as long as a cup of tea lasts. Nothing has happened there, and I would not have missed a day of it.`,
  },
  {
    title: 'Five co-op games for people who do not play games',
    by: 'demo_moderator',
    daysAgo: 6,
    category: 'Guides',
    tags: 'co-op, beginners',
    games: 'Portal 2\nStardew Valley\nMinecraft\nMario Kart 8\nTerraria',
    body: `The second stick is the hard part. Start with games that forgive a wandering camera, and let the newcomer lead.

- **[[game:Stardew Valley]]** has no camera to steer at all.
- **[[game:Mario Kart 8]]** can keep a kart on the road by itself.
- **[[game:Minecraft]]** on Peaceful is a box of bricks.
- **[[game:Terraria]]** lets one of you dig while the other fights.
- **[[game:Portal 2]]** rewards thinking, and waits while you do.`,
  },
  {
    title: 'The backlog is not a debt',
    by: 'demo_member',
    daysAgo: 4,
    tags: 'backlog',
    body: `I counted forty unplayed games last night and felt that I was behind. Behind whom? From today it is a library, and nobody finishes a library.

Thanks to @demo_monk for the talking-to.`,
  },
  {
    title: 'Hades makes losing the best part',
    by: 'demo_author',
    daysAgo: 3,
    category: 'Reviews',
    tags: 'roguelikes, indie',
    games: 'Hades',
    body: `In most games, dying takes the story away from you. Here it is how you get more. Everyone at home has heard what killed you, and has an opinion.

By the tenth attempt I was no longer sure that I wanted to get out. There was a conversation with Achilles to finish, and the dog needed petting.`,
  },
  {
    title: 'Outer Wilds is a game you can only play once',
    by: 'demo_ranger',
    daysAgo: 1,
    category: 'Features',
    tags: 'exploration, mystery, indie',
    games: 'Outer Wilds\nReturn of the Obra Dinn',
    body: `There are no upgrades, no keys and no locked doors. You could reach the ending in your first half hour, if only you knew how. Finding out is the whole game.

You begin at a campfire, under a sky that is busier than it looks. Someone hands you the launch codes for a ship made mostly of wood, and nobody tells you where to go.

## Curiosity is the only quest

Every planet is a question. One is falling apart under your feet. Two are pouring sand into each other like an hourglass. You land because you want to know what on earth is going on, and you leave with two more questions and a dented hull.

> I have never been so pleased to be wrong about something, or so often.

The ship's log keeps track of what you have learned, and marks where there is more to find. It never says what to do about it. When the pieces meet, they meet in your head, usually while you are washing up.

## Before you start

- Read nothing else about it. Not even ||what happens after twenty-two minutes||.
- Use a controller, and do not trust the autopilot near the sun.
- If you are stuck, go to another planet.

If you finish and want that feeling again, the nearest thing is [[game:Return of the Obra Dinn]]. After that, all you can do is what @demo_bard does: hand the controller to a friend, and try very hard to keep quiet.`,
  },
  {
    title: 'Our games of the year',
    by: 'demo_author',
    daysAgo: -7,
    category: 'Community',
    tags: 'events',
    body: 'The votes are in. This post is scheduled, so only its author and the staff can read it yet.',
  },
  {
    title: 'Notes towards an Elden Ring review',
    by: 'demo_author',
    daysAgo: 0,
    status: 'draft',
    category: 'Reviews',
    games: 'Elden Ring',
    body: 'Ninety hours in. Still lost. Say something about the horse.',
  },
];
