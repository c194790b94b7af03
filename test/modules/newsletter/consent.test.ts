import { readFileSync } from 'node:fs';
import { english } from '../../../src/framework/i18n';
import { ImportReport, TableOptionsForm } from '../../../src/modules/imports';
import { Subscriber } from '../../../src/modules/newsletter';
import { SubscriberImporter } from '../../../src/modules/newsletter/subscribers/subscriber-importer.service';
import { resaved } from '../../support/resaving';
import { useSite } from '../../support/site';

const site = useSite();

async function run(content: Buffer) {
  const [rows, report] = [site.database.getRepository(Subscriber), new ImportReport()];
  await rows.deleteAll();
  const task = { file: site.scratch.file(content), options: new TableOptionsForm(), pause: async () => {} };
  await site.get(SubscriberImporter).run({ ...task, report, isDryRun: false });
  const everyone = await rows.find({ order: { id: 'ASC' } });
  return {
    subscribed: everyone.filter(({ leftAt }) => !leftAt).map(({ email }) => email),
    left: everyone.filter(({ leftAt }) => leftAt).map(({ email }) => email),
    notes: report.notes.map((note) => english.t(note)).join(),
  };
}

async function expectOneOfTwo(text: string) {
  for (const [way, content] of await resaved(text))
    expect([way, await run(content)]).toMatchObject([
      way,
      { subscribed: ['one@example.org'], left: ['two@example.org'] },
    ]);
}

it('honours a shop’s list of customers', () =>
  expectOneOfTwo(readFileSync(`${__dirname}/../../fixtures/newsletter/shop-customers.csv`, 'utf8')));

// After the address: the headings, someone who agreed, someone who did not, and anyone in doubt.
it.each([
  ['Shopify', 'Accepts Email Marketing,Accepts SMS Marketing,Province', 'yes,no,CA', 'no,yes,NY', ',yes,'],
  ['older Shopify', 'Accepts Marketing', 'true', 'false'],
  [
    'Mailchimp',
    'OPTIN_TIME,OPTIN_IP,UNSUB_TIME,UNSUB_REASON',
    '2020-01-25 10:00:00,192.0.2.1,,',
    ',,2021-02-23 10:00:00,None given',
  ],
  [
    'Mailchimp, of all contacts',
    'Email Marketing Status',
    'subscribed',
    'cleaned',
    'non-subscribed',
    'pending',
  ],
  [
    'Ghost',
    'subscribed_to_emails,complimentary_plan,status,deleted_at',
    'true,false,free,',
    'false,true,paid,',
  ],
  ['Substack', 'active_subscription,plan,email_disabled', 'false,other,false', 'true,yearly,true'],
  ['WooCommerce', 'State,Marketing opt-in', 'CA,1', 'NY,0', 'TX,'],
  ['Mailchimp for WooCommerce', 'mailchimp_woocommerce_is_subscribed', '1', '0'],
  [
    'MailPoet',
    'Global status,List status',
    'subscribed,subscribed',
    'subscribed,unsubscribed',
    'unconfirmed,subscribed',
  ],
  [
    'Klaviyo',
    'Email Marketing Consent,Email Marketing Consent Timestamp,Email Suppressions',
    'SUBSCRIBED,,[]',
    'SUBSCRIBED,,HARD_BOUNCE',
    'NEVER_SUBSCRIBED,,[]',
  ],
  ['Brevo', 'EMAIL_BLACKLISTED,SMS_BLACKLISTED,DOUBLE_OPT-IN', 'No,Yes,', 'Yes,No,Yes'],
  [
    'MailerLite',
    'Subscribed,Unsubscribed',
    '2020-01-25 10:00:00,',
    '2020-01-25 10:00:00,2021-02-23 10:00:00',
  ],
  ['Kit', 'state', 'active', 'cancelled', 'unconfirmed'],
  [
    'Wix',
    'Email subscriber status,SMS subscriber status',
    'Subscribed,Never subscribed',
    'Unsubscribed,Subscribed',
    'Never subscribed,',
  ],
  ['HubSpot', 'Unsubscribed from all email', '', 'true'],
  ['Constant Contact', 'Email status,Email permission status', 'Active,Express', 'Unsubscribed,Implied'],
  ['a club’s own list', 'Status,Newsletter?,Do not contact', 'active,x,', 'active,x,x', 'active,maybe,'],
  ['a German list', 'Einwilligung', 'ja', 'nein'],
])('honours the consent in a file of %s', async (_source, ...lines) => {
  const addresses = ['Email', ...['one', 'two', 'three', 'four'].map((name) => `${name}@example.org`)];
  await expectOneOfTwo(lines.map((line, index) => `${addresses[index]},${line}`).join('\n'));
});

it('says so when nothing in a file tells who agreed', async () => {
  const notesOn = async (text: string) => (await run(Buffer.from(text))).notes;
  expect(await notesOn('Name,Email,Orders\nSample,one@example.org,2')).toContain(
    'No column says who has agreed',
  );
  expect(await notesOn('Email,Opt-in\none@example.org,yes')).toBe('');
});
