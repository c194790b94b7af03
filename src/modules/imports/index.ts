export { addImportOptions, ImportCommand } from './import.command';
export { ImportReport, type Outcome } from './import-report';
export { ImportRuns, MAX_UPLOAD_MEGABYTES } from './import-runs.service';
export { presentRun } from './import-run.presenter';
export { Importer, type ImportTask } from './importer';
export { ImportsModule } from './imports.module';
export { addTableOptions, readingOptionsOf, TableOptionsForm } from './forms/table-options.form';
