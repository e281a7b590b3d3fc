import { JavaEditor } from '../syntax/java/editing/java-editor';
import { JavaWriter } from '../syntax/java/editing/java-writer';
import type { CodeWriter, Namer } from './code-writer';
import type { FileEditor } from './file-editor';

interface EditingSyntax {
  readonly isKotlin: boolean;
  writer(namer: Namer): CodeWriter;
  editor(file: string, text: string, isInPackage: (simpleName: string) => boolean): FileEditor;
}

const JAVA: EditingSyntax = {
  isKotlin: false,
  writer: (namer) => new JavaWriter(namer),
  editor: (...given) => new JavaEditor(...given),
};

export function editingSyntaxOf(_file: string): EditingSyntax {
  return JAVA;
}
