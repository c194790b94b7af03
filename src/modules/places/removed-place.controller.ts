import { Controller, Post, Query } from '@nestjs/common';
import {
  Allow,
  type ContentRef,
  ItemRef,
  type QueryValues,
  redirect,
  Refusal,
  type Reply,
  Viewer,
} from '../../framework';
import { readForm } from '../../framework/forms';
import { PlaceForm } from './forms/place.form';
import { placesPath } from './places.paths';
import { Places } from './places.service';

/** The Undo after a place is removed. */
@Controller('removed-places/:type/:id')
@Allow('member')
export class RemovedPlaceController {
  constructor(private readonly places: Places) {}

  @Post()
  async restore(
    @Viewer() viewer: Viewer,
    @ItemRef() ref: ContentRef,
    @Query() query: QueryValues,
  ): Promise<Reply> {
    const item = await this.places.findEditableItem(viewer, ref);
    const form = await readForm(PlaceForm, query);
    for (const reason of form.errors.values()) throw new Refusal(reason);
    await this.places.add(viewer, item, form.values);
    return redirect(placesPath(ref.type, ref.id)).notice('“{name}” added.', { name: form.values.name });
  }
}
