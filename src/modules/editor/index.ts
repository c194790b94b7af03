export { Autosaves } from './autosaves.service';
export { EditorModule } from './editor.module';
