import { Controller, Get, Param, Post } from '@nestjs/common';
import {
  Allow,
  type Content,
  type ContentRef,
  Form,
  formFor,
  type FormState,
  ItemRef,
  redirect,
  type Reply,
  SearchText,
  Settings,
  type Submitted,
  view,
  Viewer,
} from '../../framework';
import { idIn } from '../../framework/http';
import { formValuesOf, PlaceForm } from './forms/place.form';
import { Geocoder } from './geocoding/geocoder.service';
import { placesPath, restorePlacePath } from './places.paths';
import { Places } from './places.service';
import { PlaceSettings } from './places.settings';

interface Shown {
  q?: string;
  /** A form that is sent back: that of the place `placeId`, or else the one for a new place. */
  form?: FormState<PlaceForm>;
  placeId?: number;
}

/** The page on which an item's places are edited. */
@Controller('places/:type/:id')
@Allow('member')
export class PlacesController {
  constructor(
    private readonly places: Places,
    private readonly geocoder: Geocoder,
    private readonly settings: Settings,
  ) {}

  @Get()
  async edit(@Viewer() viewer: Viewer, @ItemRef() ref: ContentRef, @SearchText() q: string): Promise<Reply> {
    return this.showForms(await this.places.findEditableItem(viewer, ref), { q });
  }

  @Post()
  async create(
    @Viewer() viewer: Viewer,
    @ItemRef() ref: ContentRef,
    @Form(PlaceForm) form: Submitted<PlaceForm>,
  ): Promise<Reply> {
    const item = await this.places.findEditableItem(viewer, ref);
    if (!form.valid) return this.showForms(item, { form });
    await this.places.add(viewer, item, form.values);
    return redirect(placesPath(ref.type, ref.id)).notice('“{name}” added.', { name: form.values.name });
  }

  @Post(':place')
  async update(
    @Viewer() viewer: Viewer,
    @ItemRef() ref: ContentRef,
    @Param('place') placeId: string,
    @Form(PlaceForm) form: Submitted<PlaceForm>,
  ): Promise<Reply> {
    const item = await this.places.findEditableItem(viewer, ref);
    const place = await this.places.find(item, idIn(placeId));
    await form.mergeWith(formValuesOf(place));
    if (!form.valid) return this.showForms(item, { form, placeId: place.id });
    await this.places.change(viewer, item, place, form.values);
    return redirect(placesPath(ref.type, ref.id)).notice('“{name}” saved.', { name: form.values.name });
  }

  @Post(':place/delete')
  async destroy(
    @Viewer() viewer: Viewer,
    @ItemRef() ref: ContentRef,
    @Param('place') placeId: string,
  ): Promise<Reply> {
    const item = await this.places.findEditableItem(viewer, ref);
    const place = await this.places.find(item, idIn(placeId));
    await this.places.remove(viewer, item, place);
    return redirect(placesPath(ref.type, ref.id))
      .notice('“{name}” removed.', { name: place.name })
      .undoableAt(restorePlacePath(place));
  }

  private async showForms(item: Content, { q = '', form, placeId }: Shown): Promise<Reply> {
    const places = (await this.places.of(item)).map((place) => ({
      ...place,
      formId: `place-${place.id}-form`,
      form: place.id === placeId ? form : formFor(PlaceForm, formValuesOf(place)),
    }));
    return view('edit', {
      item,
      places,
      q,
      towns: this.geocoder.search(q),
      form: form && !placeId ? form : formFor(PlaceForm),
      tiles: this.settings.of(PlaceSettings),
    }).withStatus(form?.status ?? 200);
  }
}
