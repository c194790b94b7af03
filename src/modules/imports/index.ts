export { addImportOptions, ImportCommand } from './import.command';
export { ImportReport, type Outcome } from './import-report';
export { Importer, type ImportTask } from './importer';
export { ImportsModule } from './imports.module';
export { addTableOptions, readingOptionsOf, TableOptionsForm } from './table-options.form';
