import { Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { EditorModule } from '../editor';
import { WritingModule } from '../writing';
import { ImageUse } from './entities/image-use.entity';
import { Image } from './entities/image.entity';
import { ImageFileController } from './image-file.controller';
import { ImageDeletionController } from './library/image-deletion.controller';
import { ImagePresenter } from './library/image.presenter';
import { Images } from './library/images.service';
import { ManageImagesController } from './library/manage-images.controller';
import { OwnImagesController } from './library/own-images.controller';
import { Quota } from './library/quota.service';
import { Sweep } from './library/sweep.service';
import { MediaDoctor } from './media.doctor';
import { MediaPanels } from './media.panels';
import * as paths from './media.paths';
import { MediaSettings } from './media.settings';
import { CreateMedia1797700150000 } from './migrations/1797700150000-create-media';
import { ResponsiveImages } from './responsive-images.service';
import { CoverController } from './uses/cover.controller';
import { Covers } from './uses/covers.service';
import { Galleries } from './uses/galleries.service';
import { GalleryKeywords } from './uses/gallery-keywords.service';
import { GalleryController } from './uses/gallery.controller';
import { Illustrated } from './uses/illustrated.service';
import { PicturesPage } from './uses/pictures-page.service';
import { Sight } from './uses/sight.service';
import { TextUses } from './uses/text-uses.service';

@Feature({
  name: 'media',
  requires: ['auth', 'editor', 'writing'],
  entities: [Image, ImageUse],
  migrations: [CreateMedia1797700150000],
  paths,
  settings: { label: 'Images', form: MediaSettings },
  menu: [
    { menu: 'account', group: 'about', label: 'Picture', path: paths.ownPicturePath, order: 20 },
    { menu: 'account', group: 'content', label: 'Images', path: paths.ownImagesPath(), order: 40 },
    { menu: 'admin', group: 'content', label: 'Images', path: paths.manageImagesPath(), order: 40 },
  ],
})
@Module({
  imports: [EditorModule, WritingModule],
  controllers: [
    CoverController,
    GalleryController,
    ImageDeletionController,
    ImageFileController,
    ManageImagesController,
    OwnImagesController,
  ],
  providers: [
    Covers,
    Galleries,
    GalleryKeywords,
    Illustrated,
    ImagePresenter,
    Images,
    MediaDoctor,
    MediaPanels,
    PicturesPage,
    Quota,
    ResponsiveImages,
    Sight,
    Sweep,
    TextUses,
  ],
  exports: [Covers, Galleries, Images],
})
export class MediaModule {}
