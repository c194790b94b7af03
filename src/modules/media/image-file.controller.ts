import { Controller, Get, Param } from '@nestjs/common';
import { Allow, found, GUEST, isGuest, NotFound, type Reply, Viewer } from '../../framework';
import { StoredFile } from '../../framework/http';
import { parseFileName } from './addresses';
import { Images } from './library/images.service';
import { storageKeyOf, widthsOf } from './sizes';
import { Sight } from './uses/sight.service';

// How long a browser that has a public image may go on showing it once it is hidden.
const SECONDS_KEPT = 300;

@Controller('images')
@Allow('guest')
export class ImageFileController {
  constructor(
    private readonly images: Images,
    private readonly sight: Sight,
  ) {}

  @Get(':file')
  async show(@Viewer() viewer: Viewer, @Param('file') name: string): Promise<Reply> {
    const { token, width: wanted } = found(parseFileName(name));
    const image = found(await this.images.all().where({ token }).getOne());
    const width = widthsOf(image.width).find((each) => each >= wanted) ?? image.width;
    const file = new StoredFile(storageKeyOf(token, width), 'image/webp');
    // Feed readers and link previews show a public image on pages of their own.
    if (await this.sight.allows(GUEST, image))
      return file.keptFor(SECONDS_KEPT).withHeader('cross-origin-resource-policy', 'cross-origin');
    if (isGuest(viewer) || !(await this.sight.allows(viewer, image))) throw new NotFound();
    return file;
  }
}
