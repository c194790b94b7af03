import { Get } from '@nestjs/common';
import { Allow, type ContentRef, ItemRef, type Reply, Viewer } from '../../../framework';
import { ApiController, ApiReplies, Documented, resource, type Shaped, Type } from '../../api';
import { Places } from '../places.service';

const PlacesResource = resource('Places', {
  items: Type.Array(
    resource('Place', {
      id: Type.Integer(),
      name: Type.String(),
      latitude: Type.Number({ minimum: -90, maximum: 90 }),
      longitude: Type.Number({ minimum: -180, maximum: 180 }),
    }),
  ),
});

@ApiController('places')
export class PlacesApiController {
  constructor(
    private readonly places: Places,
    private readonly replies: ApiReplies,
  ) {}

  @Get(':type/:id')
  @Allow('guest')
  @Documented({
    summary: 'List the places of an item, such as one of the type “post”.',
    returns: PlacesResource,
  })
  async index(@Viewer() viewer: Viewer, @ItemRef() ref: ContentRef): Promise<Reply> {
    const places = await this.places.of(await this.places.findItem(viewer, ref));
    const items = places.map(({ id, name, latitude, longitude }) => ({ id, name, latitude, longitude }));
    return this.replies.one({ items } satisfies Shaped<typeof PlacesResource>);
  }
}
