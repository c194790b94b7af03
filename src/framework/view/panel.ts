import type { Viewer } from '../access/viewer';

/** A piece of a page that another module contributes: a partial and its data. */
export interface Panel<Data extends object = object> {
  template: string;
  data: Data;
  shared?: Sharing;
}

/** The mark that `SharedViews` puts on a view or a panel. */
export interface Sharing {
  serial: number;
  standIn: Viewer;
}

/** What a method with `@Fills` returns: a template and its data. */
export const panel = <Data extends object>(template: string, data = {} as Data): Panel<Data> => ({
  template,
  data,
});
