import { type Redirect, redirect } from '../../../framework';
import type { PageRevision } from '../entities/revision.entity';
import { manualPagePath, manualRevisionPath } from '../manual.paths';

/** A revision that is held does not show on the page, so its author is taken to the revision itself. */
export function afterSaving(
  page: { title: string },
  revision: PageRevision | undefined,
  notice: string,
): Redirect {
  if (revision?.standing === 'pending')
    return redirect(manualRevisionPath(revision)).notice(
      'Saved. It will appear once a moderator has approved it.',
    );
  return redirect(manualPagePath(page.title)).notice(revision ? notice : 'Nothing was changed.');
}
