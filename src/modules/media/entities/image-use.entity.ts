import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryColumn } from 'typeorm';
import { Image } from './image.entity';

/** Says that an item shows an image. */
@Entity('image_uses')
@Index(['imageId'])
export class ImageUse {
  @PrimaryColumn('varchar', { length: 50 })
  itemType!: string;

  @PrimaryColumn('integer')
  itemId!: number;

  /** A member's avatar is their cover. */
  @PrimaryColumn('varchar', { length: 10 })
  place!: 'text' | 'cover' | 'gallery';

  @PrimaryColumn('integer')
  imageId!: number;

  @ManyToOne(() => Image, { onDelete: 'CASCADE' })
  @JoinColumn({ name: 'imageId' })
  image?: Image;

  /** In a gallery. */
  @Column('integer')
  position = 0;

  /** Only such a use shows the image to the item's readers. An editor of the uploader's draft counts as them. */
  @Column('boolean')
  isByUploader = true;

  /** An ended use is remembered, so that the image is still there if the edit is undone. */
  @Column('datetime', { precision: 3, nullable: true })
  endedAt: Date | null = null;
}

export const primaryKeyOf = ({
  itemType,
  itemId,
  place,
  imageId,
}: ImageUse): Pick<ImageUse, 'itemType' | 'itemId' | 'place' | 'imageId'> => ({
  itemType,
  itemId,
  place,
  imageId,
});
