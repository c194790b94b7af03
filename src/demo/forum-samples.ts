import type { ForumForm, NewTopicForm } from '../modules/forum';
import type { CastName } from './members.demo';

export const SAMPLE_FORUMS: Record<string, Partial<ForumForm>[]> = {
  Community: [
    { name: 'Announcements', description: 'News from the people who run the hall.', postRole: 'moderator' },
    { name: 'Game nights', description: 'Find a party, pick an evening, argue about snacks.' },
  ],
  Games: [
    { name: 'Now playing', description: 'First impressions, last bosses and everything between.' },
    { name: 'Help and hints', description: 'Stuck? Ask here, and wrap your answers in spoilers.' },
    { name: 'Retro corner', description: 'Cartridges, old televisions and games that have aged well.' },
  ],
  Backstage: [{ name: 'Staff room', description: 'Where moderators compare notes.', readRole: 'moderator' }],
};

export interface SampleReply {
  by: CastName;
  body: string;
  likes?: number;
  /** It answers the message just before it. */
  isAddressed?: boolean;
  isAnswer?: boolean;
}

export interface SampleTopic extends Partial<NewTopicForm> {
  forum: string;
  by: CastName;
  hoursAgo: number;
  likes?: number;
  isPinned?: boolean;
  isLocked?: boolean;
  /** For each voter in turn, the place of the option that they chose. */
  votes?: number[];
  replies: SampleReply[];
}

export const SAMPLE_TOPICS: SampleTopic[] = [
  {
    forum: 'Announcements',
    by: 'demo_admin',
    hoursAgo: 1400,
    likes: 7,
    isPinned: true,
    isLocked: true,
    title: 'House rules, all four of them',
    body: `1. **Be kind.** Argue with the opinion, and leave the person alone.
2. **Hide spoilers**, however old the game. Two bars on each side do it: ||like this||.
3. **Nobody plays wrong.** Easy mode, guides and save states are all welcome here.
4. **Report, and move on.** A moderator reads every report.`,
    replies: [],
  },
  {
    forum: 'General',
    by: 'demo_moderator',
    hoursAgo: 900,
    likes: 3,
    isPinned: true,
    title: 'Introduce yourself with the game that got you started',
    body: 'Mine was [[game:Tetris]] on a borrowed Game Boy, under a blanket, with a torch in my teeth. I gave it back eventually.',
    replies: [
      {
        by: 'demo_bard',
        likes: 4,
        body: '[[game:Chrono Trigger]]. I left it running in the forest just to hear the music, and told my parents it could not be paused.',
      },
      {
        by: 'demo_wizard',
        likes: 5,
        body: '[[game:Age of Empires II]]. I was nine, and I had a notebook of build orders. Nothing has changed except the notebook.',
      },
      { by: 'demo_monk', likes: 2, body: 'Also Tetris. Still Tetris.' },
      {
        by: 'demo_member',
        likes: 3,
        body: 'Hello, all! [[game:Minecraft]], where I spent my first night in a hole with no torch. I have been making similar plans ever since.',
      },
    ],
  },
  {
    forum: 'Retro corner',
    by: 'demo_monk',
    hoursAgo: 400,
    games: 'Pokémon Red and Blue',
    title: 'My cartridge forgets its save overnight',
    body: 'It saves without complaint, and the next morning there is only *New Game*. Is the cartridge dying?',
    replies: [
      {
        by: 'demo_wizard',
        likes: 6,
        isAnswer: true,
        body: 'Only its battery. The save lives in memory that a coin cell keeps awake, and yours has had a long life.\n\nYou need a 3.8 mm security bit, a replacement cell **with solder tabs**, and ten minutes. Never solder to a bare cell.',
      },
      {
        by: 'demo_monk',
        likes: 4,
        isAddressed: true,
        body: 'Done, and it remembered me this morning. Thank you.',
      },
    ],
  },
  {
    forum: 'Game nights',
    by: 'demo_cleric',
    hoursAgo: 300,
    isLocked: true,
    games: 'Mario Kart 8',
    title: 'Results of the autumn kart cup',
    body: '| Place | Driver | Points |\n| --- | --- | ---: |\n| 1 | @demo_druid | 158 |\n| 2 | @demo_rogue | 157 |\n| 3 | @demo_paladin | 131 |',
    replies: [
      {
        by: 'demo_rogue',
        likes: 5,
        body: 'One point. One blue shell, on the last corner, from somebody in *eleventh*.',
      },
      { by: 'demo_paladin', likes: 7, isAddressed: true, body: 'I have apologised twice.' },
      { by: 'demo_moderator', body: 'The result stands. See you all in spring.' },
    ],
  },
  {
    forum: 'Staff room',
    by: 'demo_moderator',
    hoursAgo: 150,
    title: 'Who is watching the queue over the holidays?',
    body: 'I am away for the last week of the month. It has been quiet, so once a day should do.',
    replies: [
      { by: 'demo_admin', likes: 1, body: 'I will take it. Leave me a note about anything half finished.' },
    ],
  },
  {
    forum: 'Now playing',
    by: 'demo_ranger',
    hoursAgo: 120,
    likes: 6,
    games: 'Outer Wilds',
    title: 'I finished Outer Wilds and have nobody to tell',
    body: 'You cannot describe it without ruining it, so my friends think I spent a month toasting marshmallows.\n\nThe moment it clicked: ||realising that nothing was ever locked, and I had only lacked the knowledge||.',
    replies: [
      {
        by: 'demo_bard',
        likes: 5,
        body: 'Welcome to the support group. Point the signalscope so that two travellers line up, and listen. I am still not over it.',
      },
      { by: 'demo_member', body: 'I bounced off the flying twice. Does it get easier?' },
      {
        by: 'demo_ranger',
        likes: 3,
        isAddressed: true,
        body: '> Does it get easier?\n\nMuch. Lock on to where you are going, and use *match velocity* as your brake. Trust the autopilot, unless the sun is in the way.',
      },
      { by: 'demo_paladin', likes: 8, isAddressed: true, body: 'The sun is always in the way.' },
    ],
  },
  {
    forum: 'Help and hints',
    by: 'demo_member',
    hoursAgo: 70,
    games: 'Hollow Knight',
    title: 'The Mantis Lords have beaten me thirty times',
    body: 'I can manage the first one. Then two come down together and I fall apart. Am I here too early, or just bad?',
    replies: [
      {
        by: 'demo_cleric',
        likes: 2,
        body: 'Neither. They are optional, though, so you can come back with a sharper nail.',
      },
      {
        by: 'demo_rogue',
        likes: 7,
        isAnswer: true,
        body: 'Treat it as a dance, and take one hit at a time:\n\n- When they dash, jump and strike downwards.\n- When they drop on you, take one step aside and strike once.\n- Heal **only** while both are on the walls.\n\nWhen you win, ||the whole village bows as you pass||.',
      },
      {
        by: 'demo_member',
        likes: 6,
        isAddressed: true,
        body: 'Attempt thirty-four! I was being greedy. And I bowed back.',
      },
    ],
  },
  {
    forum: 'Now playing',
    by: 'demo_wizard',
    hoursAgo: 50,
    likes: 2,
    games: 'Balatro\nSlay the Spire',
    title: 'Balatro or Slay the Spire for a long train ride?',
    body: 'Nine hours, one battery, no signal. I can be trusted with only one of them.',
    replies: [
      {
        by: 'demo_rogue',
        likes: 4,
        body: 'Spire if you want to feel clever. Balatro if you want to miss your stop.',
      },
      { by: 'demo_druid', likes: 1, body: 'Have you considered the window? It has excellent draw distance.' },
    ],
  },
  {
    forum: 'Retro corner',
    by: 'demo_bard',
    hoursAgo: 30,
    likes: 1,
    games: 'EarthBound',
    title: 'Which old soundtrack deserves a second listen?',
    body: 'I am putting together an evening of 16-bit music, and everyone suggests the same three games. I will start with [[game:EarthBound]], which is far stranger than you remember. What else?',
    replies: [],
  },
  {
    forum: 'Game nights',
    by: 'demo_cleric',
    hoursAgo: 20,
    likes: 3,
    title: 'What shall we play on Friday?',
    body: 'Eight o’clock as usual, and beginners are very welcome. Vote by Thursday, so that everyone has time to install it.',
    pollQuestion: 'Friday’s game',
    pollOptions: 'Stardew Valley\nTerraria\nRocket League\nMario Kart 8',
    votes: [1, 0, 1, 3, 1, 0, 2, 1, 0],
    replies: [
      {
        by: 'demo_druid',
        likes: 2,
        body: 'The farm misses you all. Somebody planted four hundred parsnips and left.',
      },
      { by: 'demo_wizard', likes: 5, isAddressed: true, body: 'It was optimal at the time.' },
      {
        by: 'demo_author',
        likes: 1,
        body: 'Terraria for me. @demo_member, come along: we have a spare pickaxe and no standards.',
      },
    ],
  },
  {
    forum: 'Help and hints',
    by: 'demo_paladin',
    hoursAgo: 3,
    games: 'Return of the Obra Dinn',
    title: 'A gentle nudge for the last six fates, please',
    body: 'I have fifty-four of the sixty, and the rest are all sailors in similar hats. No answers, please: just tell me what I should be looking at.',
    replies: [],
  },
];
