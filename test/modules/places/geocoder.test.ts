import fc from 'fast-check';
import { Geocoder, kilometresBetween } from '../../../src/modules/places';

const geocoder = new Geocoder();
const labelOf = (town) => town && `${town.name}, ${town.detail}`;
const found = (text) => geocoder.search(text).map(labelOf);

describe('searching', () => {
  it.each([
    ['Paris', 'Paris, France'],
    ['Paris, France', 'Paris, France'],
    ['paris, tx', 'Paris, TX, United States'],
    ['Paris Texas', 'Paris, TX, United States'],
    ['Springfield, IL', 'Springfield, IL, United States'],
    ['Springfield, Illinois, USA', 'Springfield, IL, United States'],
    ['Springfield, Illin', 'Springfield, IL, United States'],
    ['Springfield, MI', 'Springfield, MI, United States'],
    ['London', 'London, England, United Kingdom'],
    ['London, Ontario', 'London, ON, Canada'],
    ['perth uk', 'Perth, Scotland, United Kingdom'],
    ['Perth, Western Australia', 'Perth, WA, Australia'],
    ['Sarajevo, Bosnia and Herzegovina', 'Sarajevo, Bosnia & Herzegovina'],
    ['Washington, D.C.', 'Washington, D.C., DC, United States'],
    ['New York', 'New York City, NY, United States'],
    ['  ZURICH ', 'Zürich, Switzerland'],
    ['sao paulo', 'São Paulo, Brazil'],
    ['lodz', 'Łódź, Poland'],
    ['Saint Louis', 'St. Louis, MO, United States'],
    ['Ft. Worth', 'Fort Worth, TX, United States'],
    ['Amsterd', 'Amsterdam, Netherlands'],
    ['München', 'Munich, Germany'],
    ['Warsz', 'Warsaw, Poland'],
    ['Wien, Österreich', 'Vienna, Austria'],
    ['Mailand, Italien', 'Milan, Italy'],
    ['Αθήνα', 'Athens, Greece'],
    ['02134', 'Allston, MA 02134, United States'],
    ['90210-1234', 'Beverly Hills, CA 90210, United States'],
    ['Beverly Hills, CA 90210', 'Beverly Hills, CA 90210, United States'],
    ['9021', 'Beverly Hills, CA 90210, United States'],
  ])('for “%s” gives %s first', (text, label) => {
    expect(found(text)[0]).toBe(label);
  });

  it('gives at most eight towns, the larger first', () => {
    expect(found('Springfield')).toHaveLength(8);
    expect(found('Springfield').slice(0, 3)).toEqual(
      ['MO', 'MA', 'IL'].map((state) => `Springfield, ${state}, United States`),
    );
  });

  it('puts a whole name before a larger town that starts with it', () => {
    expect(found('Bath')[0]).toBe('Bath, England, United Kingdom');
    expect(found('Bathi')[0]).toBe('Bathinda, India');
    expect(found('Spring')).toContain('Springfield, MO, United States');
  });

  it('gives a town once, by however many of its names it is found', () => {
    expect(found('Muni').filter((label) => label === 'Munich, Germany')).toHaveLength(1);
  });

  it.each(['', ' , ', '🎲', 'Xyzzyville', 'Paris, Japan', '00000', '34001'])(
    'for “%s” gives nothing',
    (text) => {
      expect(found(text)).toEqual([]);
    },
  );

  it('answers any text with real positions or none', () => {
    const isReal = ({ name, latitude, longitude }) =>
      name !== '' && Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
    const texts = fc.oneof(fc.string({ unit: 'binary' }), fc.stringMatching(/^[a-e0-2 ,\t\n]{0,8}$/));
    fc.assert(
      fc.property(texts, (text) => geocoder.search(text).every(isReal)),
      { seed: 5, numRuns: 60 },
    );
  });
});

describe('the nearest town', () => {
  it('is found for a point beside it, and not for the open sea', () => {
    expect(geocoder.nearest({ latitude: 39.8, longitude: -89.65 }).name).toBe('Springfield');
    expect(geocoder.nearest({ latitude: 30, longitude: -40 })).toBeUndefined();
  });

  it('may lie across the date line', () => {
    const town = geocoder.nearest({ latitude: -16.4, longitude: -179.95 });
    expect([town.name, town.longitude > 179]).toEqual(['Labasa', true]);
  });
});

it('gives the larger towns of an area, also across the date line', () => {
  const names = geocoder.largestIn({ south: -25, west: 170, north: -10, east: 195 }).map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining(['Suva', 'Apia']));
  expect(names).not.toContain('Auckland');
});

it('measures along the surface of the earth', () => {
  const onEquator = (longitude) => ({ latitude: 0, longitude });
  expect(kilometresBetween(onEquator(179.5), onEquator(-179.5))).toBeCloseTo(111.2, 1);
  expect(kilometresBetween(geocoder.search('Paris')[0], geocoder.search('London')[0])).toBeCloseTo(344, -1);
});
