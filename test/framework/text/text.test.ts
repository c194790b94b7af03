import fc from 'fast-check';
import { fold, idSlug, localPath, Page } from '../../../src/framework';
import { english } from '../../../src/framework/i18n';
import { parseMoney, sortKeyOf } from '../../../src/framework/text';
import { parsePartialDate } from '../../../src/framework/time';
import { slidingWindow } from '../../../src/framework/pagination/page';

it.each([
  ['2012-00-00', '2012'],
  ['2012-05-00', '2012-05'],
  ['1999-Q3', '1999'],
  ['Jun 2009', '2009-06'],
  ['Jun-09', '2009-06'],
  ['1994-1', '1994-01'],
  ['8 Oct, 2014', '2014-10-08'],
  ['Tuesday, November 16th, 2004', '2004-11-16'],
  ['3. März 2017', '2017-03-03'],
  ['16-Nov-04', '2004-11-16'],
  ['2004-11-16T23:30:00-08:00', '2004-11-16'],
  ['11/16/2004 12:00:00 AM', '2004-11-16'],
  ['20041116', '2004-11-16'],
  ['1995年3月11日', '1995-03-11'],
  ['38307', '2004-11-16'],
  ['N/A', undefined],
  ['19934', undefined],
  ['2023-02-29', undefined],
  ['01/02/2024', undefined],
  ['Jun 21', undefined],
])('reads the date %s as %s', (text, date) => {
  expect(parsePartialDate(text)).toBe(date);
});

it.each([
  ['9.99', 'USD', 999],
  ['9,9 €', 'EUR', 990],
  ["CHF 1'234.50", 'CHF', 123450],
  ['1 234,50', 'EUR', 123450],
  ['1.234.567', 'EUR', 123456700],
  ['Free', 'USD', 0],
  ['¥6800', 'JPY', 6800],
  ['0.999', 'USD', undefined],
  ['-5', 'USD', undefined],
  ['1,2,3', 'USD', undefined],
  ['99999999999', 'USD', undefined],
])('reads the amount %s in %s as %s', (text, currency, units) => {
  expect(parseMoney(text, currency)).toBe(units);
});

it('folds case, accents and trade marks, and nothing that makes another title', () => {
  expect(fold(' POKÉMON™  Ｘ’s ')).toBe("pokemon x's");
  expect(fold('バイオ')).not.toBe(fold('ハイオ'));
  expect(fold('Portal: 2')).not.toBe(fold('Portal 2'));
});

it('makes one path segment of any title', () => {
  const isSegment = fc.property(fc.string({ unit: 'grapheme', maxLength: 200 }), (title) => {
    expect(idSlug({ id: 7, title })).toMatch(/^7-[\w%-]+$/);
  });
  fc.assert(isSegment, { seed: 4, numRuns: 300 });
});

it.each([
  'https://evil.example',
  '//evil.example',
  '/\\evil.example',
  '/\t/evil.example',
  '/.//evil.example',
  'javascript:x',
])('does not take %j for a local path', (address) => {
  expect(localPath(address)).toBeUndefined();
});

it('picks singular or plural, and leaves what a value holds alone', () => {
  expect([1, 1200].map((count) => english.t('{count} post|{count} posts', { count }))).toEqual([
    '1 post',
    '1,200 posts',
  ]);
  expect(english.t('{a} and {b}', { a: '{b}|$&', b: 'x' })).toBe('{b}|$& and x');
});

it('slides a window over the pages', () => {
  const windowAt = (number, pages) => slidingWindow(new Page([], number, pages, 1));
  expect(windowAt(1, 2)).toEqual([1, 2]);
  expect(windowAt(1, 20)).toEqual([1, 2, 3, 4, null, 20]);
  expect(windowAt(4, 20)).toEqual([1, 2, 3, 4, 5, null, 20]);
  expect(windowAt(10, 20)).toEqual([1, null, 9, 10, 11, null, 20]);
});

it('sorts titles by their numbers, Roman ones too', () => {
  const shelf = [
    '7 Days',
    '80 Days',
    'Doom',
    'Doom 2',
    'Doom 010',
    'Final Fantasy',
    'Final Fantasy I',
    'Final Fantasy V',
    'Final Fantasy 7',
    'Final Fantasy IX',
    'Final Fantasy X-2',
    'Final Fantasy XIV: Online',
    'Vampyr',
    'Why a Duck',
    'Why I Play',
    'X-COM',
  ];
  expect(shelf.toReversed().sort((a, b) => (sortKeyOf(a) < sortKeyOf(b) ? -1 : 1))).toEqual(shelf);
});
