export { Autosaves } from './autosaves';
export { EditorModule } from './editor.module';
