import { typeScriptProgram } from '../../../languages/ecmascript/front-end';
import { removeElements } from '../../../languages/ecmascript/removal';
import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { Cleaner } from '../../framework';
import { settle } from '../../shared/ecmascript/unused/entries';
import { CORE } from '../model';
import { AngularApi } from '../read/api';
import { metadataOf } from '../read/metadata';
import { DECORATES, usesAngular } from '../read/uses';
import { TemplateLists } from './imports';
import { duplicateInstances, providerEntries } from './providers';

export const cleaner: Cleaner = {
  *review(db, _refs, graphs) {
    const program = typeScriptProgram(db);
    const { index } = program;
    const starts = graphs.flatMap(({ container: { role, span } }) => (role === 'application' && span ? span.file : []));
    const files = index.filesImporting(CORE).filter((file) => index.has(file, DECORATES) && usesAngular(program, file));
    const api = new AngularApi(program, starts[0] ?? files[0] ?? '');
    const owners: TypeScriptClass[] = [];
    for (const file of files) {
      owners.push(...api.runtime.classesIn(file).filter((type) => metadataOf(type, ['Component', 'NgModule'])));
      yield;
    }
    const entries = providerEntries(program, graphs, starts);
    const lists = new TemplateLists(api, owners, starts);
    for (const owner of owners) {
      entries.push(...lists.importsOf(owner), ...lists.exportsOf(owner));
      yield;
    }
    const { findings, unjudged } = yield* settle(program, graphs, entries);
    return { findings: [...findings, ...duplicateInstances(program, api.runtime, graphs)], unjudged };
  },
  remove: removeElements,
};
