export { Type } from '@sinclair/typebox';
export { ApiReplies } from './api-replies.service';
export { ApiController, Paging } from './api.decorators';
export { ApiModule } from './api.module';
export { apiPath } from './api.paths';
export { Documented } from './operation';
export {
  AuthorResource,
  fieldsFor,
  oneOf,
  orNull,
  resource,
  type Shaped,
  Time,
  Url,
  WRITING_FIELDS,
} from './resources';
export { WritingApi } from './writing-api';
