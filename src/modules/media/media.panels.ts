import { Injectable } from '@nestjs/common';
import {
  BELOW_CONTENT,
  type Content,
  type ContentRef,
  ContentRegistry,
  Fills,
  panel,
  type Panel,
  Shared,
  type Viewer,
} from '../../framework';
import { isStaff, PROFILE_ACTIONS } from '../auth';
import { tokensIn } from './addresses';
import { presentImage } from './library/image.presenter';
import { Galleries } from './uses/galleries.service';
import { Sight } from './uses/sight.service';

@Injectable()
export class MediaPanels {
  constructor(
    private readonly registry: ContentRegistry,
    private readonly galleries: Galleries,
    private readonly sight: Sight,
  ) {}

  /** Those who wrote or edit a text may see its images, and would not notice that readers do not. */
  @Fills(BELOW_CONTENT, { order: 1 })
  async withheldImages(viewer: Viewer, item: Content): Promise<Panel | undefined> {
    const isConcerned = isStaff(viewer) || item.author?.id === viewer.id;
    if (!isConcerned || tokensIn(item.html ?? '').length === 0) return undefined;
    const count = await this.sight.withheldIn(item);
    return count > 0 ? panel('media/withheld', { count }) : undefined;
  }

  @Fills(BELOW_CONTENT, { order: 2 })
  @Shared()
  async gallery(_viewer: Viewer, item: ContentRef): Promise<Panel | undefined> {
    if (!this.registry.typeNamed(item.type)?.takes.includes('gallery')) return undefined;
    const images = (await this.galleries.of(item)).map(presentImage);
    return images.length > 0 ? panel('media/gallery', { images }) : undefined;
  }

  @Fills(PROFILE_ACTIONS, { order: 5 })
  changePicture(viewer: Viewer, { id }: { id: number }): Panel | undefined {
    return viewer.id === id || isStaff(viewer) ? panel('media/change-avatar', { id }) : undefined;
  }
}
