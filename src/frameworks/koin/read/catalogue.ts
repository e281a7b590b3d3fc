import { lazy } from '../../../model/collections';
import type { KoinModule } from '../model';
import { annotatedModule, defaultModule, moduleClassesOf } from './annotated-modules';
import type { Reader } from './reader';

/** Every module that the production code in sight declares, whether or not anything loads it. */
export function catalogueOf(reader: Reader): () => readonly KoinModule[] {
  return lazy(() => {
    const { java } = reader;
    const question = { calls: ['module', 'lazyModule'] };
    const files = reader.files().filter((file) => !file.sourceSet.test && java.index.fileHas(file, question));
    for (const code of java.index.codeWhere(question, java.classesIn(files))) reader.runAside(code);
    const annotated = moduleClassesOf(reader).map((owner) => annotatedModule(reader, owner));
    const unscanned = defaultModule(reader, { file: '', start: 0, end: 0 });
    const span = unscanned.mappings[0]?.definition.span;
    const rest = span ? [Object.assign(unscanned, { span })] : [];
    return [...reader.declared.values(), ...annotated, ...rest];
  });
}
