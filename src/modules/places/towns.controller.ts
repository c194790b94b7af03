import { Controller, Get, Query } from '@nestjs/common';
import { Allow, json, phrase, type QueryValues, Refusal, type Reply } from '../../framework';
import { Geocoder } from './geocoding/geocoder.service';

function degreesIn<Name extends string>(query: QueryValues, ...names: Name[]): Record<Name, number> {
  const entries = names.map((name) => {
    const degrees = Number(query[name] || NaN);
    if (!Number.isFinite(degrees)) throw new Refusal(phrase('{name} must be a number of degrees.', { name }));
    return [name, degrees];
  });
  return Object.fromEntries(entries) as Record<Name, number>;
}

/** What the map's script asks for. */
@Controller('places/towns')
export class TownsController {
  constructor(private readonly geocoder: Geocoder) {}

  @Get()
  @Allow('guest')
  index(@Query() query: QueryValues): Reply {
    const area = degreesIn(query, 'south', 'west', 'north', 'east');
    // Hardly two views are the same, and they would push pages out of the cache.
    return json(this.geocoder.largestIn(area)).uncached();
  }

  @Get('nearest')
  @Allow('member')
  nearest(@Query() query: QueryValues): Reply {
    return json(this.geocoder.nearest(degreesIn(query, 'latitude', 'longitude')) ?? null);
  }
}
