// Runs Jest on MySQL or in a browser. A script, because setting a variable in package.json is not portable.
const [suite, ...jestArguments] = process.argv.slice(2);

if (suite === 'mysql') process.env.TEST_DATABASE_URL ??= 'mysql://root@127.0.0.1:3306';
if (suite === 'browser') process.env.TEST_SUITE = 'browser';

require('jest').run(jestArguments);
