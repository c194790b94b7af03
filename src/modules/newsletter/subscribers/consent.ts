import { type Phrase, phrase } from '../../../framework';
import { type Row, yesOrNo } from '../../../framework/tabular';
import { firstCharacters, wordsOf } from '../../../framework/text';

/** A yes under `consent` lets mail through, and one under `refusal` stops it. `state` may as well be part of an address. */
type Meaning = 'consent' | 'refusal' | 'status' | 'state';

/** The columns of a file that bear on consent, by their headings. Every one of them counts. */
export type ConsentColumns = Map<string, Meaning>;

// Services have too many names for these columns to list, so they are known by their words. The first match counts.
const HEADINGS: [RegExp, Meaning | undefined][] = [
  [/^(?!.*mail).*\b(sms|whatsapp|phone|push|cookies?|tracking)\b/, undefined],
  [/\b(ip|id|source|reason|campaign|method|level|url|link|count|soft|lists)\b/, undefined],
  [
    /unsub|opt(ed)? ?out|do not (e ?mail|mail|contact|market)|suppress|bl[ao]cklist|bounced|complained|e ?mail disabled|abgemeldet|clean time|deleted at/,
    'refusal',
  ],
  [/\b(at|on|date|time|timestamp|updated|datum|permissions)\b/, undefined],
  [/^(double opt ?in|(is )?confirmed)$/, 'status'],
  [
    /consent|opt(ed)? ?in|accepts?.*(marketing|mail)|newsletter|subscribed|permission|einwilligung|^(e ?mail )?marketing( e ?mails?)?$/,
    'consent',
  ],
  [
    /^((e ?mail|marketing|member|subscriber|subscription|contact|global|list) )*status$|^subscriber type$/,
    'status',
  ],
  [/^state$/, 'state'],
];

const AGREED =
  /^(subscribed?|active|confirmed|enabled|regular|opt(ed)? in|express|explicit|implied|granted|free|paid|comped|premium|gifted|angemeldet)$/;
const LEFT =
  /^(unsubscribed?|inactive|cancell?ed|cleaned|archived|(hard )?bounced|complained|junk|spam|disabled|bl[ao]cklisted|suppressed|removed|opt(ed)? out|abgemeldet)$/;
const UNDECIDED = /^(pending|unconfirmed|unactivated|not confirmed|(non|not|never) ?subscribed)$/;
// Some lists have the day of the yes in place of the word.
const DATE = /^\d{1,4}[-./]\d{1,2}[-./]\d{1,4}/;

const plain = (text: string): string => wordsOf(text.replace(/(?<=[a-z])(?=[A-Z])/g, ' ')).join(' ');

export function consentColumnsAmong(headings: string[]): ConsentColumns {
  const columns: ConsentColumns = new Map();
  for (const heading of headings) {
    const meaning = HEADINGS.find(([pattern]) => pattern.test(plain(heading)))?.[1];
    if (meaning) columns.set(heading, meaning);
  }
  return columns;
}

/** Whether the row's reader gets mail. One no is enough. Where it leaves doubt, this gives the reason to skip it. */
export function consentIn(row: Row<string>, columns: ConsentColumns): boolean | Phrase {
  const answers = [...columns].map(([heading, meaning]) => ({
    heading,
    answer: answerUnder(meaning, row.text(heading)),
  }));
  if (answers.some(({ answer }) => answer === false)) return false;
  const doubt = answers.find(({ answer }) => answer === undefined);
  if (!doubt) return true;
  return phrase('“{value}” under “{heading}” does not say that they have agreed.', {
    value: firstCharacters(row.verbatim(doubt.heading), 60),
    heading: firstCharacters(doubt.heading, 60),
  });
}

function answerUnder(meaning: Meaning, text: string): boolean | undefined {
  const words = wordsOf(text).join(' ');
  if (meaning === 'refusal')
    return ['', '[]'].includes(text) || yesOrNo(text) === false || /^(subscribed|active)$/.test(words);
  if (LEFT.test(words)) return false;
  if (meaning === 'state') return UNDECIDED.test(words) ? undefined : true;
  if (AGREED.test(words) || (meaning === 'status' ? !text : DATE.test(text))) return true;
  return yesOrNo(text);
}
