export { addTableOptions, readingOptionsOf, TableOptionsForm } from './forms/table-options.form';
export { ImportReport, type Outcome } from './import-report';
export { presentRun } from './import-run.presenter';
export { ImportRuns, MAX_UPLOAD_MEGABYTES } from './import-runs.service';
export { addImportOptions, ImportCommand } from './import.command';
export { Importer, type ImportTask } from './importer';
export { ImportsModule } from './imports.module';
