export { Image } from './entities/image.entity';
export { Images } from './library/images';
export { MediaModule } from './media.module';
export { picturesPath } from './media.paths';
export { Covers } from './uses/covers';
export { Galleries } from './uses/galleries';
