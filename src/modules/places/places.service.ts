import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import {
  type Content,
  ContentErased,
  ContentMerged,
  type ContentRef,
  ContentRegistry,
  Database,
  Events,
  found,
  NotFound,
  OnEvent,
  type Phrase,
  phrase,
  QueryCache,
  Refusal,
  type Viewer,
} from '../../framework';
import { itemColumnsOf } from '../../framework/content';
import { Audit, Member } from '../auth';
import { KeywordsChanged } from '../search';
import { Place } from './entities/place.entity';
import { type PlaceForm, pointIn } from './forms/place.form';

const MAX_PLACES = 50;

/** Places have no visibility of their own. They are reached through an item that the viewer may see. */
@Injectable()
export class Places {
  constructor(
    private readonly database: Database,
    private readonly registry: ContentRegistry,
    private readonly events: Events,
    private readonly audit: Audit,
    private readonly cache: QueryCache,
    @InjectRepository(Place) private readonly places: Repository<Place>,
  ) {}

  areTakenBy({ type }: ContentRef): boolean {
    return this.registry.typeNamed(type)?.takes.includes('places') ?? false;
  }

  findItem(viewer: Viewer, ref: ContentRef): Promise<Content> {
    if (!this.areTakenBy(ref)) throw new NotFound();
    return this.registry.find(viewer, ref);
  }

  findEditableItem(viewer: Viewer, ref: ContentRef): Promise<Content> {
    if (!this.areTakenBy(ref)) throw new NotFound();
    return this.registry.findEditable(viewer, ref);
  }

  of(item: Content): Promise<Place[]> {
    return this.cache.many(
      this.places.createQueryBuilder('place').where(itemColumnsOf(item)).orderBy('place.id'),
    );
  }

  async find(item: Content, id: number | undefined): Promise<Place> {
    return found((await this.of(item)).find((place) => place.id === id));
  }

  async add(by: Viewer, item: Content, form: PlaceForm): Promise<void> {
    const values = { ...itemColumnsOf(item), name: form.name, ...pointIn(form) };
    const what = phrase('added the place “{name}” to “{title}”', { name: form.name, title: item.title });
    await this.act(by, item, what, async () => {
      // Else a burst of requests would all find room.
      await this.database.lock(Member, by.id);
      if (await this.places.existsBy(values)) throw new Refusal(phrase('That place is on the map already.'));
      if ((await this.places.countBy(itemColumnsOf(item))) >= MAX_PLACES)
        throw new Refusal(
          phrase('A map can have at most {max} places. Remove one first.', { max: MAX_PLACES }),
        );
      await this.places.insert(values);
    });
  }

  async change(by: Viewer, item: Content, place: Place, form: PlaceForm): Promise<void> {
    const what = phrase('changed the place “{name}” of “{title}”', { name: place.name, title: item.title });
    await this.act(by, item, what, () => this.places.update(place.id, { name: form.name, ...pointIn(form) }));
  }

  async remove(by: Viewer, item: Content, place: Place): Promise<void> {
    const what = phrase('removed the place “{name}” from “{title}”', { name: place.name, title: item.title });
    await this.act(by, item, what, () => this.places.delete(place.id));
  }

  @OnEvent(ContentErased, { inTransaction: true })
  async forget({ type, ids }: ContentErased): Promise<void> {
    await this.places.delete({ itemType: type, itemId: In(ids) });
  }

  @OnEvent(ContentMerged, { inTransaction: true })
  async follow({ from, into }: ContentMerged): Promise<void> {
    const { affected } = await this.places.update(itemColumnsOf(from), itemColumnsOf(into));
    if (affected) await this.events.announce(new KeywordsChanged(into.type, [into.id]));
  }

  private act(by: Viewer, item: Content, what: Phrase, work: () => Promise<unknown>): Promise<unknown> {
    const change = async (): Promise<void> => {
      await work();
      await this.events.announce(new KeywordsChanged(item.type, [item.id]));
    };
    if (item.author?.id === by.id) return this.database.atomically(change);
    return this.audit.record(by, { what, path: item.path }, change);
  }
}
