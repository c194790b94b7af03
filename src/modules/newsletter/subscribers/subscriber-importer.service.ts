import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, IsNull, Repository } from 'typeorm';
import { Database, insertMissing, type Phrase, phrase } from '../../../framework';
import { openTable } from '../../../framework/tabular';
import { firstCharacters } from '../../../framework/text';
import { Importer, type ImportTask, type Outcome, readingOptionsOf, TableOptionsForm } from '../../imports';
import { emailKeyOf, Subscriber } from '../entities/subscriber.entity';
import { consentColumnsAmong } from './consent';
import { type ListedSubscriber, readSubscriberRow, SUBSCRIBER_COLUMNS } from './subscriber-row';

const ROWS_IN_A_BATCH = 400;
const NO_CONSENT = phrase('No column says who has agreed. Import this file only if everyone in it has.');

type Entry = ListedSubscriber | Phrase;
/** Whether each address has left, by its key. */
type Standings = Map<string, boolean>;

const isListed = (entry: Entry): entry is ListedSubscriber => 'email' in entry;

/** A file can add an address, and can unsubscribe one. It can never bring back someone who has left. */
@Injectable()
export class SubscriberImporter extends Importer<TableOptionsForm> {
  readonly kind = 'subscribers';
  readonly label = 'Newsletter subscribers';
  readonly optionsForm = TableOptionsForm;
  readonly optionsTemplate = 'newsletter/import-options';

  constructor(
    private readonly database: Database,
    @InjectRepository(Subscriber) private readonly subscribers: Repository<Subscriber>,
  ) {
    super();
  }

  async run(task: ImportTask<TableOptionsForm>): Promise<void> {
    const { file, options, isDryRun, report } = task;
    const first = await openTable(file, SUBSCRIBER_COLUMNS, readingOptionsOf(options));
    const consent = consentColumnsAmong(first.unusedHeadings);
    const found = Object.fromEntries([...consent.keys()].map((heading) => [heading, { names: [heading] }]));
    const table =
      consent.size > 0
        ? await openTable<string>(file, { ...SUBSCRIBER_COLUMNS, ...found }, readingOptionsOf(options))
        : first;
    const isSilent = [...consent.values()].every((meaning) => meaning === 'state');
    Object.assign(report, {
      total: table.rowCount,
      notes: [...table.notes, ...(isSilent ? [NO_CONSENT] : [])],
    });
    // A dry run stores nothing, so it has to remember what the earlier batches would have done.
    const remembered: Standings = new Map();
    for await (const rows of table.batches(ROWS_IN_A_BATCH)) {
      const entries = await Promise.all(rows.map((row) => readSubscriberRow(row, consent)));
      const outcomes = isDryRun ? await this.judge(entries, remembered) : await this.store(entries);
      for (const [index, row] of rows.entries()) {
        report.record(row.where, outcomes[index] ?? 'skipped', {
          title: firstCharacters(row.verbatim('email'), 254),
          details: () =>
            firstCharacters(
              [...consent.keys()]
                .map((key) => row.text(key))
                .filter(Boolean)
                .join(' · '),
              60,
            ),
          problems: row.problems,
        });
      }
      await task.pause();
    }
  }

  private store(entries: Entry[]): Promise<(Outcome | Phrase)[]> {
    return this.database.atomically(async () => {
      const outcomes = await this.judge(entries, new Map());
      const those = (outcome: Outcome): Subscriber[] =>
        entries
          .filter((_, index) => outcomes[index] === outcome)
          .filter(isListed)
          .map((listed) => this.subscribers.create({ ...listed, emailKey: emailKeyOf(listed.email) }));
      await insertMissing(this.subscribers, those('created'));
      for (const { emailKey, leftAt } of those('updated'))
        await this.subscribers.update({ emailKey, leftAt: IsNull() }, { leftAt });
      return outcomes;
    });
  }

  private async judge(entries: Entry[], standings: Standings): Promise<(Outcome | Phrase)[]> {
    const keys = entries.filter(isListed).map(({ email }) => emailKeyOf(email));
    for (const { emailKey, leftAt } of await this.subscribers.findBy({ emailKey: In(keys) }))
      if (!standings.has(emailKey)) standings.set(emailKey, leftAt !== null);
    return entries.map((entry) => (isListed(entry) ? outcomeOf(entry, standings) : entry));
  }
}

function outcomeOf({ email, leftAt }: ListedSubscriber, standings: Standings): Outcome | Phrase {
  const [hadLeft, hasLeft] = [standings.get(emailKeyOf(email)), leftAt !== null];
  if (hadLeft === hasLeft) return 'unchanged';
  if (hadLeft) return phrase('{email} has unsubscribed, and only they can sign up again.', { email });
  standings.set(emailKeyOf(email), hasLeft);
  return hadLeft === undefined ? 'created' : 'updated';
}
