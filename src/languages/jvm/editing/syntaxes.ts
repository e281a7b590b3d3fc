import { JavaEditor } from '../syntax/java/editing/java-editor';
import { JavaWriter } from '../syntax/java/editing/java-writer';
import { KotlinEditor } from '../syntax/kotlin/editing/kotlin-editor';
import { KotlinWriter } from '../syntax/kotlin/editing/kotlin-writer';
import { isKotlinPath } from '../tools';
import type { CodeWriter, Namer } from './code-writer';
import type { FileEditor } from './file-editor';

interface EditingSyntax {
  writer(namer: Namer): CodeWriter;
  editor(file: string, text: string, isInPackage: (simpleName: string) => boolean): FileEditor;
}

const JAVA: EditingSyntax = {
  writer: (namer) => new JavaWriter(namer),
  editor: (...given) => new JavaEditor(...given),
};

const KOTLIN: EditingSyntax = {
  writer: (namer) => new KotlinWriter(namer),
  editor: (...given) => new KotlinEditor(...given),
};

export function editingSyntaxOf(file: string): EditingSyntax {
  return isKotlinPath(file) ? KOTLIN : JAVA;
}
