import { Controller, Get, Post } from '@nestjs/common';
import { Allow, found, Id, NotFound, redirect, type Reply, view, Viewer } from '../../../framework';
import type { Image } from '../entities/image.entity';
import { manageImagesPath, ownImagesPath } from '../media.paths';
import { canDelete, isUploader } from '../media.policy';
import { ImagePresenter } from './image.presenter';
import { Images } from './images.service';

const listOf = (viewer: Viewer, image: Image): string =>
  isUploader(viewer, image) ? ownImagesPath() : manageImagesPath();

@Controller('images/:id/delete')
@Allow('member')
export class ImageDeletionController {
  constructor(
    private readonly images: Images,
    private readonly presenter: ImagePresenter,
  ) {}

  @Get()
  async delete(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const image = await this.find(viewer, id);
    const [entry] = await this.presenter.present(viewer, [image]);
    return view({ entry, back: listOf(viewer, image) });
  }

  @Post()
  async destroy(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const image = await this.find(viewer, id);
    await this.images.delete(viewer, image);
    return redirect(listOf(viewer, image)).notice('Image deleted.');
  }

  private async find(viewer: Viewer, id: number): Promise<Image> {
    const image = found(await this.images.all().whereInIds(id).getOne());
    if (!canDelete(viewer, image)) throw new NotFound();
    return image;
  }
}
