import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import type { ContentType } from '../../framework';
import { type Keyword, KeywordSource } from '../search';
import { Place } from './entities/place.entity';

/** An item is found by the names of its places. */
@Injectable()
export class PlaceKeywords extends KeywordSource {
  constructor(@InjectRepository(Place) private readonly places: Repository<Place>) {
    super();
  }

  async keywordsOf({ name: itemType, takes }: ContentType, ids: number[]): Promise<Keyword[]> {
    const places = takes.includes('places') ? await this.places.findBy({ itemType, itemId: In(ids) }) : [];
    return places.map(({ itemId, name }) => ({ itemId, text: name }));
  }
}
