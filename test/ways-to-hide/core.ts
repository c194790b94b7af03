import { DAY, fromNow } from '../../src/framework';
import { Writings } from '../../src/modules/writing';
import { MessageContent } from '../../src/modules/forum';
import { setting } from '../support/hiding';

export default {
  member: { unconfirmed: setting({ confirmedAt: null }) },
  game: { merged: setting({ mergedIntoId: 1 }) },
  forum: { 'for staff': setting({ readRole: 'moderator' }) },
  topic: {
    hidden: (site, _type, topic) =>
      site.get(Writings).setStanding(site.get(MessageContent), [topic.openingId], 'hidden'),
  },
  page: { draft: setting({ published: false }) },
  post: {
    draft: setting({ status: 'draft' }),
    scheduled: setting({ status: 'scheduled', publishedAt: fromNow(DAY) }),
  },
};
