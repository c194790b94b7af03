import type { Rule, workflow } from '@angular-devkit/schematics';
import { requireFree } from './collisions';
import { type Names, namesOf } from './names';
import { Project } from './project';
import { resourceFiles, type ResourceOptions } from './resource';

/** `nest g resource NAME`, in a clone or in an add-on. */
export function resource({ name, ...options }: ResourceOptions & { name?: string }): Rule {
  return async (tree, { engine, logger }) => {
    const project = new Project(process.cwd());
    const names = namesOf(name);
    requireFree(project, names);
    for (const [path, text] of await resourceFiles(project, names, options)) {
      if (tree.exists(path)) tree.overwrite(path, text);
      else tree.create(path, text);
    }
    // Below the list of files.
    (engine.workflow as workflow.BaseWorkflow).lifeCycle.subscribe(({ kind }) => {
      if (kind === 'workflow-end') logger.info(['', 'Next:', ...nextSteps(project, names)].join('\n'));
    });
  };
}

function nextSteps({ isAddOn }: Project, { name }: Names): string[] {
  const translate = '  Translate its wordings: npm run locales, then fill in the empty ones in locales/';
  if (isAddOn) return ['  Test it: npm test', translate, 'README.md goes on from here.'];
  return [
    `  See it at /${name}, with samples: npm run dev -- demo --reset`,
    `  Test it: npm test -- modules/${name}`,
    translate,
    '  Give its routes their rows in test/faults/roles.table.txt',
    'docs/tutorial.md goes on from here.',
  ];
}
