import type { JavaCode, JavaProgram } from '../../../languages/jvm/program';
import { spanId } from '../../../model/span';
import { isMainMethod } from '../../shared/jvm/entry-points';
import { outermostSearch } from '../../shared/jvm/outermost';
import { isNeverRun, isTest } from '../../shared/jvm/tests';
import { STARTS } from '../libraries';
import { Reader, koinFilesOf } from './reader';
import { callersIn } from './users';

/** Callers are followed this far from the code that starts Koin. */
const CALLER_DEPTH = 4;

function startersIn(java: JavaProgram): JavaCode[] {
  const { index } = java;
  const files = koinFilesOf(java);
  const classes = java.classesIn(
    files.filter((file) => index.fileHas(file, { names: [...STARTS, 'KoinAndroidApplication'] })),
  );
  const ofKtor = java.classesIn(files.filter((file) => index.fileUses(file, 'org.koin.ktor')));
  return [
    ...index.codeWhere([{ calls: STARTS }, { calls: { name: ['create', 'init'], on: 'Koin*' } }], classes),
    ...index.codeWhere([{ calls: 'install', names: ['Koin', 'KoinIsolated'] }, { calls: 'koin' }], ofKtor),
    ...classes.flatMap(({ methods }) => methods.filter(({ name }) => name === 'onKoinStartup')),
  ];
}

/** A preview in the editor starts a container with just what it shows. */
export function isPreview(code: JavaCode): boolean {
  return code.kind === 'method' && code.annotations.some(({ name }) => name.includes('Preview'));
}

/** The outermost come first, so that what they run need not be run alone. */
function candidatesIn(java: JavaProgram): JavaCode[] {
  const found = new Set<JavaCode>();
  let level = startersIn(java);
  for (let depth = 0; depth <= CALLER_DEPTH; depth++) {
    const fresh = level.filter((code) => !found.has(code) && !isNeverRun(java, code));
    for (const code of fresh) found.add(code);
    // A library calls tests, and what overrides its methods.
    level = fresh
      .filter((code) => code.kind !== 'initializer' && !isMainMethod(code) && !code.has('override') && !isTest(code))
      .flatMap((code) => callersIn(java, code).filter((caller) => code.kind === 'method' || isMainMethod(caller)));
  }
  return [...found].reverse().filter((code) => !isPreview(code));
}

/** The members that make containers. `holders` are the static properties that keep them. */
export const entryPointsOf = outermostSearch('Koin entry point', candidatesIn, (java, code, entered) => {
  const { sourceSet } = code.owner;
  const reader = new Reader(java, sourceSet);
  const isCut = reader.runEntryPoint(code) !== undefined;
  const { applications } = reader;
  // A test that calls the application's set-up does not take its place.
  for (const method of applications.length > 0 ? reader.entered : [])
    if (method.owner.sourceSet.test === sourceSet.test) entered.add(method);
  return {
    isReported: applications.length > 0 || isCut,
    holders: applications.flatMap(({ holder }) => (holder ? spanId(holder) : [])),
    isField: code.kind === 'field',
    isTest: sourceSet.test,
  };
});
