import { type ContentRef, Line, OneOf, phrase, Rule } from '../../../framework';
import { idIn } from '../../../framework/http';

const MAX_REASON_LENGTH = 500;
const MAX_SELECTED = 100;

export class ReasonForm {
  @Line({ max: MAX_REASON_LENGTH })
  reason = '';
}

export class SuspensionForm extends ReasonForm {
  /** 0 is until it is lifted. */
  @OneOf([0, 1, 7, 30])
  days = 0;
}

export class QueueForm {
  /** Each is `type:id`. */
  @Rule<string[], QueueForm>(phrase('Tick at least one item.'), (_keys, form) => selectionOf(form).length > 0)
  @Rule<string[], QueueForm>(
    phrase('Tick at most {max} items.', { max: MAX_SELECTED }),
    (_keys, form) => selectionOf(form).length <= MAX_SELECTED,
  )
  items: string[] = [];

  /** What the page showed, so that "all" never covers something that the moderator has not seen. */
  shown: string[] = [];

  /** One for each of `shown`. */
  digests: string[] = [];

  all = false;

  @OneOf(['approve', 'hide', 'dismiss'])
  decision: 'approve' | 'hide' | 'dismiss' = 'approve';

  @Line({ max: MAX_REASON_LENGTH, optional: true })
  @Rule<string, QueueForm>(
    phrase('Say why. The authors are told.'),
    (reason, { decision }) => decision !== 'hide' || reason !== '',
  )
  reason = '';
}

export const keyOfItem = ({ type, id }: ContentRef): string => `${type}:${id}`;

/** An item, with the digest of the text that the queue showed. */
export type Seen = ContentRef & { digest?: string };

export function selectionOf({ all, shown, items, digests }: QueueForm): Seen[] {
  return (all ? shown : items).flatMap((key) => {
    const [type = '', digits] = key.split(':');
    const id = idIn(digits);
    return id ? { type, id, digest: digests[shown.indexOf(key)] } : [];
  });
}
