import { Line, OneOf } from '../../../framework';
import { type Condition, CONDITIONS, type CopyDetails, type Format, FORMATS } from '../entities/copy.entity';
import { MAX_PLATFORM_LENGTH } from '../platforms';

export const MAX_COPY_NOTE_LENGTH = 500;

export class CopyForm {
  @Line({ max: MAX_PLATFORM_LENGTH, optional: true })
  platform = '';

  @OneOf(FORMATS)
  format: Format = 'physical';

  @Line({ max: MAX_PLATFORM_LENGTH, optional: true })
  store = '';

  @OneOf(['', ...CONDITIONS])
  condition: Condition | '' = '';

  @Line({ max: MAX_COPY_NOTE_LENGTH, optional: true })
  note = '';
}

export function copyDetailsIn({ platform, format, store, condition, note }: CopyForm): CopyDetails {
  return { platform, format, store, condition: condition || null, note };
}

export const copyFormOf = (copy: CopyDetails): CopyForm => ({ ...copy, condition: copy.condition ?? '' });
