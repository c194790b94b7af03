import { Controller, Get, Query } from '@nestjs/common';
import { Allow, PageNumber, type Reply, view, Viewer } from '../../../framework';
import { megabytesOf } from '../../../framework/storage';
import { withByline } from '../../auth';
import { ImagePresenter } from './image.presenter';
import { Images } from './images.service';
import { Quota } from './quota.service';

@Controller('admin/images')
@Allow('moderator')
export class ManageImagesController {
  constructor(
    private readonly images: Images,
    private readonly presenter: ImagePresenter,
    private readonly quota: Quota,
  ) {}

  @Get()
  async allImages(
    @Viewer() viewer: Viewer,
    @PageNumber() page: number,
    @Query('sort') sort?: string,
  ): Promise<Reply> {
    const query = withByline(this.images.all(), 'uploader');
    if (sort === 'largest') query.orderBy({ 'image.bytes': 'DESC', 'image.id': 'DESC' });
    return view({
      isBySize: sort === 'largest',
      entries: await this.presenter.page(viewer, query, page),
      megabytes: megabytesOf(await this.quota.bytesUsed()),
    });
  }
}
