import { load } from 'cheerio';
import fc from 'fast-check';
import { GUEST, phrase } from '../../../src/framework';
import { barChart, lineChart } from '../../../src/framework/charts';
import { ticksAround } from '../../../src/framework/charts/scale';
import { Views } from '../../../src/framework/view/views';
import { useSite } from '../../support/site';

const site = useSite();

function draw(partial: string, model: object) {
  const $ = load(site.get(Views).render(partial, model, { viewer: GUEST, layout: '' }).html);
  const texts = (selector: string) => [...$(selector)].map((element) => $(element).text().trim());
  return { $, texts };
}

const PRICES = [
  { date: '2024-01-11', value: 1000 },
  { date: '2024-01-01', value: 1999 },
  { date: '2024-01-02', value: 500 },
];

it('draws bars in proportion, as a table of their figures', () => {
  const chart = barChart([
    { label: '<b>{PC}</b>', value: 2000, path: '/pc' },
    { label: phrase('{count} star|{count} stars', { count: 2 }), value: 500 },
    { label: 'None', value: 0 },
  ]);
  const { $, texts } = draw('chart/bars', { chart, title: 'Copies' });
  expect(texts('caption, th')).toEqual(['Copies', '<b>{PC}</b>', '2 stars', 'None']);
  expect(texts('td:last-child')).toEqual(['2,000', '500', '0']);
  expect([...$('rect')].map(({ attribs }) => attribs.width)).toEqual(['100%', '25%', '0%']);
  expect($('a').attr('href')).toBe('/pc');
  expect(barChart([{ label: 'None', value: 0 }]).bars[0].width).toBe(0);
});

it('spaces a line by time, and lists its figures beside it', () => {
  const chart = lineChart(PRICES, { isStepped: true });
  const { texts } = draw('chart/line', { chart, title: 'Price', valueLabel: 'Price', currency: 'EUR' });
  expect(lineChart(PRICES).paths.line).toBe('M0 0.1L0 0.1L10 75L100 50');
  expect(chart.paths.line).toBe('M0 0.1H0V0.1H10V75H100V50');
  expect(texts('.line-chart__values span')).toEqual(['€20.00', '€15.00', '€10.00', '€5.00', '€0.00']);
  expect(texts('tbody td').join('|')).toBe(
    '11 January 2024|€10.00|2 January 2024|€5.00|1 January 2024|€19.99',
  );
});

it('puts the best rank at the top', () => {
  const ranks = [
    { date: '2024-01', value: 9 },
    { date: '2024-02', value: 1 },
  ];
  expect(lineChart(ranks, { isRank: true })).toMatchObject({
    ticks: [1, 3, 5, 7, 9],
    paths: { line: 'M0 100L0 100L100 0' },
  });
});

it('draws one point as a level line, and no point as nothing', () => {
  expect(lineChart([{ date: '2024', value: 0 }]).paths.line).toBe('M0 100L100 100');
  expect(draw('chart/line', { chart: lineChart([]) }).texts('figure')).toEqual([]);
});

it('finds a few whole ticks around any values', () => {
  const property = fc.property(fc.nat(2e9), fc.nat(2e9), (low, span) => {
    const ticks = ticksAround(low, low + span);
    const isFew = ticks.length >= 2 && ticks.length <= 6;
    return isFew && ticks.every(Number.isInteger) && ticks[0] <= low && ticks.at(-1) >= low + span;
  });
  fc.assert(property, { seed: 1 });
});
