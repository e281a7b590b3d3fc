import type { Db } from '../../../db/query';
import { JavaEditor } from '../syntax/java/editing/java-editor';
import { JavaWriter } from '../syntax/java/editing/java-writer';
import { isKotlinPath, jvmTools } from '../tools';
import type { CodeWriter, Namer } from './code-writer';
import type { FileEditor } from './file-editor';

export interface EditingSyntax {
  writer(namer: Namer): CodeWriter;
  editor(file: string, text: string, isInPackage: (simpleName: string) => boolean): FileEditor;
}

const JAVA: EditingSyntax = {
  writer: (namer) => new JavaWriter(namer),
  editor: (...given) => new JavaEditor(...given),
};

export function editingSyntaxOf(db: Db, file: string): EditingSyntax {
  return isKotlinPath(file) ? db.get(jvmTools).kotlin().editing : JAVA;
}
