import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { Database, phrase, QueryCache, refuse } from '../../../framework';
import { Geocoder, positionOf, type Town } from '../../places';
import { HomeTown } from '../entities/home-town.entity';
import type { HomeTownForm } from '../forms/nearby.form';
import { WisherAlerts } from '../offers/wisher-alerts.service';
import { WishlistAlerts } from '../offers/wishlist-alerts.service';
import { reachOf } from './distances';

type Someone = { id: number };
type Named = Pick<Town, 'name' | 'detail'>;

const AROUND_DEGREES = 0.4;

export const fullNameOf = ({ name, detail }: Named): string => `${name}, ${detail}`;
const keyOf = ({ latitude, longitude }: Town): string => `${latitude} ${longitude}`;

@Injectable()
export class HomeTowns {
  constructor(
    private readonly database: Database,
    private readonly cache: QueryCache,
    private readonly geocoder: Geocoder,
    private readonly alerts: WishlistAlerts,
    private readonly wisherAlerts: WisherAlerts,
    @InjectRepository(HomeTown) private readonly towns: Repository<HomeTown>,
  ) {}

  of({ id }: Someone): Promise<HomeTown | null> {
    return this.cache.remember(`home town ${id}`, () => this.towns.findOneBy({ memberId: id }));
  }

  /** The options for a form's `choice`. */
  choicesFor(typed: string): { value: string; label: string; hint: string }[] {
    const towns = this.geocoder.townsFor(typed);
    return towns.map((town) => {
      const hasTwin = towns.some((other) => other !== town && fullNameOf(other) === fullNameOf(town));
      const landmark = hasTwin && this.largestAround(town);
      return {
        value: keyOf(town),
        label: town.name,
        hint: landmark ? `${town.detail} (${landmark.name})` : town.detail,
      };
    });
  }

  async save(member: Someone, form: HomeTownForm): Promise<HomeTown> {
    const { radius, unit } = form;
    const saved = await this.of(member);
    // Two towns in one country may have the same name, so the name alone would not always find it again.
    const place = saved && fullNameOf(saved) === form.town ? saved : this.placeOf(form);
    const town = this.towns.create({ ...place, memberId: member.id, radius, unit, reach: reachOf(form) });
    await this.database.atomically(async () => {
      await this.towns.upsert(town, ['memberId']);
      await this.alerts.queueFor(member.id);
      await this.wisherAlerts.queue({ memberId: member.id });
    });
    return town;
  }

  async forget({ id }: Someone): Promise<void> {
    await this.towns.delete({ memberId: id });
  }

  /** Outside a few countries the gazetteer has no regions to tell namesakes apart by. */
  private largestAround({ latitude, longitude }: Town): Town | undefined {
    const [south, north] = [latitude - AROUND_DEGREES, latitude + AROUND_DEGREES];
    const [west, east] = [longitude - AROUND_DEGREES, longitude + AROUND_DEGREES];
    return this.geocoder.largestIn({ south, north, west, east })[0];
  }

  private placeOf({ town: typed, choice }: HomeTownForm): Partial<HomeTown> {
    const matches = this.geocoder.townsFor(typed);
    if (matches.length === 0)
      refuse('town', phrase('No town matches that. Try its local spelling, or a larger town nearby.'));
    const town = matches.find((match) => keyOf(match) === choice) ?? this.geocoder.townMeantBy(typed);
    if (!town) refuse('choice', phrase('Choose the town that you mean.'));
    return { name: town.name, detail: town.detail, ...positionOf(town) };
  }
}
