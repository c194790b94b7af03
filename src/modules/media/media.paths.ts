import type { ContentRef } from '../../framework';
import { SMALLER_WIDTHS, widthsOf } from './sizes';

type Item = { id: number };

/** With a width, it gives the smallest size that is at least as wide, or else the largest. */
export const imagePath = (token: string, width?: number): string =>
  `/images/${token}${width ? `-${width}` : ''}.webp`;

/** A `srcset`. An image that fills a frame, as a cover does, needs no `fullWidth`. */
export const imageSources = (token: string, fullWidth?: number): string =>
  (fullWidth ? widthsOf(fullWidth) : SMALLER_WIDTHS)
    .map((width) => `${imagePath(token, width === fullWidth ? undefined : width)} ${width}w`)
    .join(', ');

export const ownImagesPath = (): string => '/account/images';
export const editImagePath = ({ id }: Item): string => `/account/images/${id}`;
export const deleteImagePath = ({ id }: Item): string => `/images/${id}/delete`;
export const manageImagesPath = (): string => '/admin/images';

export const picturesPath = (type: string, id: number): string => `/pictures/${type}/${id}`;
export const ownPicturePath = ({ id }: Item): string => picturesPath('member', id);
export const itemCoverPath = ({ type, id }: ContentRef): string => `${picturesPath(type, id)}/cover`;
export const removeCoverPath = (item: ContentRef): string => `${itemCoverPath(item)}/delete`;
export const galleryPath = ({ type, id }: ContentRef): string => `${picturesPath(type, id)}/gallery`;
export const galleryOrderPath = (item: ContentRef): string => `${galleryPath(item)}/order`;
export const removeFromGalleryPath = (item: ContentRef, { id }: Item): string =>
  `${galleryPath(item)}/${id}/delete`;
