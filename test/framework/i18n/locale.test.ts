import { phrase } from '../../../src/framework';
import { english } from '../../../src/framework/i18n';
import { localeOf } from '../../../src/framework/i18n/languages';
import { Locale } from '../../../src/framework/i18n/locale';

const POSTS = '{count} post|{count} posts';
const spaced = (text) => text.replace(/\s/g, ' ');

it('shows the English wording where a translation is missing or empty', () => {
  const locale = new Locale('de', { Save: '' });
  expect(['Save', 'Cancel', 'constructor'].map((text) => locale.t(text))).toEqual([
    'Save',
    'Cancel',
    'constructor',
  ]);
});

it.each([
  [
    'de',
    '{count} Beitrag|{count} Beiträge',
    ['0 Beiträge', '1 Beitrag', '2 Beiträge', '5 Beiträge', '1.000.000 Beiträge'],
  ],
  // Spanish has a third category, for millions.
  [
    'es',
    '{count} entrada|{count} entradas',
    ['0 entradas', '1 entrada', '2 entradas', '5 entradas', '1.000.000 entradas'],
  ],
  [
    'pl',
    '{count} wpis|{count} wpisy|{count} wpisów|{count} wpisu',
    ['0 wpisów', '1 wpis', '2 wpisy', '5 wpisów', '1 000 000 wpisów'],
  ],
])('chooses the plural form by the rules of %s', (language, translation, expected) => {
  const locale = new Locale(language, { [POSTS]: translation });
  expect([0, 1, 2, 5, 1e6].map((count) => spaced(locale.t(POSTS, { count })))).toEqual(expected);
});

it('translates a phrase within a phrase, and never a text that someone typed', () => {
  const locale = new Locale('de', { 'By {name}': 'Von {name}', Someone: 'Jemand' });
  expect(locale.t(phrase('By {name}', { name: phrase('Someone') }))).toBe('Von Jemand');
  expect(locale.t(phrase('By {name}'), { name: 'Someone' })).toBe('Von Someone');
  expect(locale.t('By {name}', { name: '{name} | $& ^x' })).toBe('Von {name} | $& ^x');
});

it('tells two senses of a word apart, without showing the hint', () => {
  const locale = new Locale('de', { Order: 'Bestellung', 'Order^sequence': 'Reihenfolge' });
  expect([locale.t('Order'), locale.t('Order^sequence')]).toEqual(['Bestellung', 'Reihenfolge']);
  expect(english.t('Order^sequence')).toBe('Order');
  expect(english.t('must match /^[a-z]+$/')).toBe('must match /^[a-z]+$/');
});

it.each([
  ['en', '5 March 2026', '12,345.5', '€12,345.50'],
  ['de', '5. März 2026', '12.345,5', '12.345,50 €'],
  ['es', '5 de marzo de 2026', '12.345,5', '12.345,50 €'],
  ['it', '5 marzo 2026', '12.345,5', '12.345,50 €'],
])('writes dates, numbers and prices as %s does', (language, ...expected) => {
  const locale = localeOf(language);
  const shown = [locale.partialDate('2026-03-05'), locale.number(12345.5), locale.money(1234550, 'EUR')];
  expect(shown.map(spaced)).toEqual(expected);
});

it('falls back to English for a language whose file is gone', () => {
  expect(localeOf('../package')).toBe(english);
});
