// Runs the paper's simulation and prints its tables beside ours: npm run reproduce [-- --replications N]
import { parseArgs } from 'node:util';
import { formatTable } from '../table.ts';
import { shortfalls } from './judge.ts';
import { PUBLISHED, type Published } from './published.ts';
import { type Measured, simulate } from './simulate.ts';

const { values } = parseArgs({ options: { replications: { type: 'string', default: '1000' } } });
const replications = Number(values.replications);
if (!Number.isInteger(replications) || replications < 1) {
  console.error('The number of replications must be a whole number from 1.');
  process.exit(2);
}

const results: [Published, Measured][] = [];
for (const setting of PUBLISHED) {
  const name = `tau ${setting.tau}, n ${setting.n}, k ${setting.rank}`;
  const measured = await simulate(setting, replications);
  const problems = shortfalls(setting, measured, replications);
  console.error(`${name}: ${problems.join('; ') || 'as good as published'}`);
  if (problems.length > 0) process.exitCode = 1;
  results.push([setting, measured]);
}

function print(
  title: string,
  digits: number,
  columns: Record<string, (paper: Published, ours: Measured) => number>,
): void {
  const rows = results.map(([paper, ours]) => [
    paper.tau,
    paper.n,
    paper.rank,
    ...Object.values(columns).map((figure) => figure(paper, ours).toFixed(digits)),
  ]);
  console.log(`\n${title}\n\n${formatTable([['τ', 'n', 'k', ...Object.keys(columns)], ...rows])}`);
}

print(`Tables 1 and 2: percent of ${replications} runs that found the true rank`, 1, {
  'AIC, paper': (paper) => paper.aic,
  'AIC, ours': (_, ours) => ours.aic,
  'BIC, paper': (paper) => paper.bic,
  'BIC, ours': (_, ours) => ours.bic,
  'CV, paper': (paper) => paper.cv,
  'CV, ours': (_, ours) => ours.cv,
});
print('Table 3, and the true error on the missing cells', 3, {
  'BIC, paper': (paper) => paper.bicTable3,
  'BIC, ours': (_, ours) => ours.bicTable3,
  'CV, paper': (paper) => paper.cvTable3,
  'CV, ours': (_, ours) => ours.cvTable3,
  'True, BIC': (_, ours) => ours.bicError,
  'True, CV': (_, ours) => ours.cvError,
  'True, reference': (paper) => paper.referenceError,
});
