import { readTable, TABLE_FILE } from './faults/roles/table';
import { routesOf } from './support/routes';
import { useSite } from './support/site';

const WHAT_TO_DO = `${TABLE_FILE} says who may use each route, and its top explains a row.
Give each new route a row, decided by who ought to get in. If it takes an id, make that thing in
test/faults/roles/things.ts. Change or delete the rows of a route that has moved or gone.
Then try the rows with: npm run test:faults -- roles`;

describe('the table of who may do what', () => {
  const site = useSite();

  it('has a row for every route, and a route for every row', () => {
    const routes = new Set(routesOf(site).map(({ method, path }) => `${method.toUpperCase()} ${path}`));
    const rows = new Set(readTable().map(({ route }) => route));
    const problems = [
      ...[...routes].filter((route) => !rows.has(route)).map((route) => `No row for ${route}`),
      ...[...rows].filter((route) => !routes.has(route)).map((route) => `No route for ${route}`),
    ];
    if (problems.length > 0) throw new Error(`${problems.join('\n')}\n\n${WHAT_TO_DO}`);
    expect(rows.size).toBe(routes.size);
  });
});
