import { isMysql } from '../support/scratch';
import { useSite } from '../support/site';
import { useSmtpServer } from '../support/smtp';
import { METRICS_TOKEN } from './roles/preparations';
import { PRIVATE_WORDS } from './roles/private-words';
import { isThrough, readTable, type Row, thingsIn } from './roles/table';
import { Trial } from './roles/trial';

const rows = readTable();
const letsSomeoneThrough = ({ cells }: Row) => Object.values(cells).some(isThrough);

describe('the table of who may do what', () => {
  it('lets someone through in every row, unless the row says that nobody may', () => {
    expect(rows.filter((row) => letsSomeoneThrough(row) === row.given.includes('[nobody]'))).toEqual([]);
  });

  it('refuses everyone only with a route and things that get someone through in other rows', () => {
    const proven = new Set(rows.filter(letsSomeoneThrough).flatMap((row) => [row.route, ...thingsIn(row)]));
    const unproven = rows.flatMap((row) => [row.route, ...thingsIn(row)]).filter((each) => !proven.has(each));
    expect(unproven).toEqual([]);
  });
});

// The snapshot is of SQLite's file.
(isMysql ? describe.skip : describe)('every route, tried as every role', () => {
  // Without a mail server, the forms that send mail answer with an alert.
  const smtp = useSmtpServer();
  const site = useSite(() => ({
    hasStarterContent: true,
    environment: { METRICS_TOKEN, SMTP_URL: smtp.url },
  }));
  const trial = new Trial(site);
  beforeAll(() => trial.begin());
  afterAll(() => trial.end());

  it.each([...new Set(rows.map(({ section }) => section))])('does as the table says: %s', async (section) => {
    const faults = [];
    for (const row of rows.filter((each) => each.section === section))
      faults.push(...(await trial.faultsOf(row)));
    expect(faults).toEqual([]);
    expect(trial.snapshot.changedTables()).toEqual([]);
  });

  it('has shown each private word to someone who may read it, so a leak of it would be seen', () => {
    const readable = [...PRIVATE_WORDS].filter(([, readers]) => readers.length > 0).map(([word]) => word);
    expect(readable.filter((word) => !trial.wordsRead.has(word))).toEqual([]);
  });
});
