import { Injectable } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import { type Byline, type Page, Paginator, type Viewer } from '../../../framework';
import { bylineOf } from '../../auth';
import type { Image } from '../entities/image.entity';
import { imagePath } from '../media.paths';
import { isUploader } from '../media.policy';
import { type Showing, Sight } from '../uses/sight.service';

export type ImageView = Pick<Image, 'id' | 'token' | 'alt' | 'caption' | 'width' | 'height'>;

export interface LibraryEntry extends Pick<Image, 'id' | 'createdAt'>, Showing {
  /** Missing where the viewer may not see it. */
  image?: ImageView;
  name?: string;
  uploader: Byline | null;
  kilobytes: number;
}

export function presentImage({ id, token, alt, caption, width, height }: Image): ImageView {
  return { id, token, alt, caption, width, height };
}

export function markdownOf({ token, alt, caption }: Image): string {
  const escape = (text: string): string => text.replace(/[\\[\]"`*_<&~|@]/g, '\\$&');
  return `![${escape(alt)}](${imagePath(token)}${caption && ` "${escape(caption)}"`})`;
}

@Injectable()
export class ImagePresenter {
  constructor(
    private readonly sight: Sight,
    private readonly paginator: Paginator,
  ) {}

  async present(viewer: Viewer, images: Image[]): Promise<LibraryEntry[]> {
    const showingOf = await this.sight.showings(viewer, images);
    return images.map((image) => {
      const [showing, isOwn] = [showingOf(image), isUploader(viewer, image)];
      return {
        ...showing,
        id: image.id,
        createdAt: image.createdAt,
        image: isOwn || showing.items.length > 0 ? presentImage(image) : undefined,
        name: isOwn ? image.name : undefined,
        uploader: bylineOf(image.uploader),
        kilobytes: Math.ceil(image.bytes / 1024),
      };
    });
  }

  async page(viewer: Viewer, query: SelectQueryBuilder<Image>, number: number): Promise<Page<LibraryEntry>> {
    const page = await this.paginator.page(query, number, 24);
    return page.withItems(await this.present(viewer, page.items));
  }
}
