import type { Uses } from '../../../languages/ecmascript/index/code-index';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import { splitSpecifier } from '../../../languages/ecmascript/resolution/json-files';
import { manuallyMockedPackages, runnerSettingsOf } from '../../../languages/ecmascript/runner-settings';
import type { Runtime } from '../../../languages/ecmascript/runtime/runtime';
import { mapDefined, reachable } from '../../../model/collections';
import type { Gap } from '../../../model/wiring';
import { ModuleMapper, targetOf } from '../../shared/ecmascript/module-mapper';
import { ASSERTION_LIBRARIES } from '../../shared/ecmascript/test-libraries';
import { CORE } from '../model';
import { shippedMajors } from '../read/libraries/shipped-package';
import type { TestBatch } from './discover';
import { NEUTRAL_LIBRARIES, SET_UP_LIBRARIES } from './libraries';

const PLAIN_NAMES: Uses = { part: '', receiver: null };

/** The files and packages that the runner's configuration replaces. */
export function replacedByRunner(program: TypeScriptProgram, { files, setUpFiles }: TestBatch): string[] {
  const settings = runnerSettingsOf(program, files[0] ?? '');
  const mapper = new ModuleMapper(program, settings);
  const loaded = mapper.isIdle
    ? []
    : reachable([...files, ...setUpFiles], (file) => [...program.importsOf(file), ...program.lazyImportsOf(file)]);
  return [
    ...mapDefined(
      [...loaded].flatMap((file) => mapper.mappedIn(file)),
      ({ file, library }) => file ?? library,
    ),
    ...(settings.some(({ isJest }) => isJest) ? program.db.get(manuallyMockedPackages) : []),
  ];
}

/** Why the runner may change any provider before a test starts. */
export function runnerGap(program: TypeScriptProgram, runtime: Runtime, batch: TestBatch): Gap | undefined {
  const [test = ''] = batch.files;
  const unread = runnerSettingsOf(program, test).find(({ mayReplaceAnyFile }) => mayReplaceAnyFile)?.file;
  if (unread) return { reason: 'the test runner may replace any file', span: { file: unread, start: 0, end: 0 } };
  const library = [
    ...batch.setUpPackages,
    ...batch.setUpFiles.flatMap((file) => loadedForEffect(program, runtime, file)),
  ].find((name) => !SET_UP_LIBRARIES.includes(name) && mayReachTestBed(program, test, name));
  return library === undefined
    ? undefined
    : { reason: `a set-up file of ${library} may configure the test`, span: { file: test, start: 0, end: 0 } };
}

/** A library that is built on Angular can reach the test bed by itself. */
export function mayReachTestBed({ workspace }: TypeScriptProgram, file: string, library: string): boolean {
  if (ASSERTION_LIBRARIES.has(library) || NEUTRAL_LIBRARIES.test(library) || shippedMajors(library).length > 0)
    return false;
  return workspace.dependenciesOfLibrary(file, library)?.includes(CORE) ?? true;
}

/** The packages that a file loads, and of which it uses no name. */
function loadedForEffect(program: TypeScriptProgram, { linker }: Runtime, file: string): string[] {
  const { index } = program;
  const used = index
    .referencesIn({ file, start: 0, end: Number.MAX_SAFE_INTEGER }, PLAIN_NAMES)
    .map(({ name }) => linker.importOf(file, name)?.origin)
    .flatMap((origin) => (origin?.kind === 'library' ? [splitSpecifier(origin.specifier).name] : []));
  const specifiers = index.specifiersOf(file).filter((specifier) => !specifier.startsWith('.'));
  return mapDefined(specifiers, (one) => targetOf(program, file, one).library).filter((name) => !used.includes(name));
}
