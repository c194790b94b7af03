import { Injectable } from '@nestjs/common';
import { formFor, type FormState, type Reply, view, type Viewer } from '../../../framework';
import type { Image } from '../entities/image.entity';
import { ChoiceForm } from '../forms/media.form';
import { type ImageView, presentImage } from '../library/image.presenter';
import { Images } from '../library/images.service';
import { LIMITS } from '../limits';
import { isUploader } from '../media.policy';
import { Covers } from './covers.service';
import { Galleries } from './galleries.service';
import type { IllustratedItem } from './illustrated.service';

const EARLIER_IMAGES = 100;

/** Where an item's cover and gallery are chosen. */
@Injectable()
export class PicturesPage {
  constructor(
    private readonly images: Images,
    private readonly covers: Covers,
    private readonly galleries: Galleries,
  ) {}

  async show(
    viewer: Viewer,
    item: IllustratedItem,
    sent: { coverForm?: FormState<ChoiceForm>; galleryForm?: FormState<ChoiceForm> } = {},
  ): Promise<Reply> {
    const present = (image: Image): ImageView & { isOwn: boolean } => ({
      ...presentImage(image),
      isOwn: isUploader(viewer, image),
    });
    const cover = await this.covers.of(item);
    const gallery = await this.galleries.of(item);
    const earlier = await this.images.of(viewer).limit(EARLIER_IMAGES).getMany();
    return view(item.type === 'member' ? 'avatar' : 'pictures', {
      coverForm: formFor(ChoiceForm),
      galleryForm: formFor(ChoiceForm),
      ...sent,
      item,
      limits: LIMITS,
      cover: cover && present(cover),
      gallery: gallery.map(present),
      order: gallery.map(({ id }) => id).join(),
      earlier: earlier.map(({ id, name, alt }) => ({ value: id, label: alt || name })),
    });
  }
}
