export { Image } from './entities/image.entity';
export { Images } from './library/images.service';
export { MediaModule } from './media.module';
export { imagePath, picturesPath } from './media.paths';
export { storageKeyOf } from './sizes';
export { Covers } from './uses/covers.service';
export { Galleries } from './uses/galleries.service';
