import type { CastName } from './members.demo';

export interface SampleComment {
  /** A sample member, or a guest. */
  by: CastName | 'guest';
  body: string;
  replies?: SampleComment[];
}

/** By the title of the post. */
export const COMMENTS_ON_POSTS: Record<string, SampleComment[]> = {
  'Outer Wilds is a game you can only play once': [
    {
      by: 'demo_wizard',
      body: 'I filled half a notebook before I noticed that the ship’s log was doing it for me. I regret nothing.',
      replies: [
        {
          by: 'demo_ranger',
          body: 'The log records what you found. The notebook records what you got wrong, and that is the better read.',
          replies: [
            { by: 'demo_wizard', body: 'Page four just says “THE MOON???” and is underlined twice.' },
          ],
        },
      ],
    },
    {
      by: 'demo_member',
      body: 'Three hours in, and I have mostly flown into the sun. Does the flying ever click?',
      replies: [
        {
          by: 'demo_cleric',
          body: 'It does. Lock on to where you are going, and hold **match velocity** whenever you panic. I panic a lot.',
        },
        {
          by: 'demo_paladin',
          body: 'And if you are stuck, go somewhere else. One gentle hint: ||watch which way the tornadoes turn||.',
        },
      ],
    },
    {
      by: 'demo_bard',
      body: 'You can play it a second time, in a way: sit beside a friend and say nothing for twenty hours. It is the hardest mode there is.',
    },
    {
      by: 'guest',
      body: 'This made me finally install it. Should I play the expansion before the ending, or after?',
    },
  ],
  'Hades makes losing the best part': [
    {
      by: 'demo_rogue',
      body: 'I have thrown a good run because I wanted to hear what Hypnos would say about it.',
      replies: [
        {
          by: 'demo_author',
          body: 'That is the whole review in one sentence, and now I wish I had written it.',
        },
      ],
    },
    { by: 'demo_druid', body: 'Nobody told me that there was fishing. I would have come years ago.' },
  ],
  'The backlog is not a debt': [
    { by: 'demo_monk', body: 'Three games. No backlog. I recommend it.' },
    { by: 'demo_member', body: 'I renamed my list “the library”, and I swear that it weighs less.' },
  ],
  'Five co-op games for people who do not play games': [
    {
      by: 'demo_cleric',
      body: 'One more rule: never take the controller out of their hands, however long the jump takes.',
      replies: [{ by: 'demo_moderator', body: 'Yes. Sit on your hands if you have to.' }],
    },
  ],
  'The kindest hard game ever made': [
    {
      by: 'demo_paladin',
      body: 'Assist Mode got me to the summit, and the game never once made me feel small for it.',
    },
  ],
};

/** By the title of the game. */
export const COMMENTS_ON_GAMES: Record<string, SampleComment[]> = {
  Celeste: [
    {
      by: 'demo_member',
      body: 'Do the strawberries unlock anything, or can I leave the cruel ones where they are?',
      replies: [
        {
          by: 'demo_bard',
          body: 'Leave them with a clear conscience. They only change ||the pie at the end||.',
        },
      ],
    },
  ],
  'Stardew Valley': [
    { by: 'demo_druid', body: 'There is a free cabin on my farm on Sunday evenings. Bring a watering can.' },
  ],
};
