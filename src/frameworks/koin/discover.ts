import type { Pausing } from '../../db/query';
import type { JavaCode, JavaProgram } from '../../languages/jvm/program';
import { uniqueBy } from '../../model/collections';
import { ALWAYS } from '../../model/condition';
import type { SourceSet, Variant } from '../../workspace/types';
import type { Checking, ContainerRef } from '../framework';
import { type CodeRef, codeAt } from '../shared/jvm/declaration-refs';
import { nameOfCode } from '../shared/jvm/entry-points';
import { noticesOfCut } from '../shared/limit-notices';
import { FRAMEWORK } from './names';
import { ApplicationValue } from './read/applications';
import { catalogueOf } from './read/catalogue';
import { entryPointsOf } from './read/entry-points';
import { runOtherUsers, runUsers } from './read/other-users';
import { Reader, koinSourceSets } from './read/reader';
import { wiringOf } from './rules/wiring';

interface KoinRef extends ContainerRef {
  /** Absent for the code that no application has. */
  readonly code?: CodeRef;
  /** The files of the other applications' entry points. */
  readonly others: readonly string[];
}

export function* discover(java: JavaProgram): Pausing<KoinRef[]> {
  const all = yield* entryPointsOf(java);
  const ofMethods = new Set(all.flatMap(({ summary }) => (summary.isField || summary.isTest ? [] : summary.holders)));
  const found = all
    .filter(({ summary, meetsSyntaxErrors }) => summary.isReported || meetsSyntaxErrors)
    .filter(({ summary: { isField, holders } }) => !isField || !holders.some((holder) => ofMethods.has(holder)))
    .sort((a, b) => Number(a.summary.isTest) - Number(b.summary.isTest));
  const applications = found.filter(({ summary }) => !summary.isTest).map(({ code }) => code);
  const filesBut = (own?: CodeRef): string[] =>
    applications.filter((one) => one !== own).map(({ owner }) => owner.file);
  const refs = found.map(({ name, code, summary }) => ({ name, code, others: summary.isTest ? [] : filesBut(code) }));
  return [...refs, { name: 'modules that no application has', others: filesBut() }];
}

export function* check(java: JavaProgram, ref: KoinRef): Checking {
  const code = ref.code && codeAt(java, ref.code);
  const others = ref.others.map((file) => java.workspace.sourceSetOf(file));
  if (code) yield* checkEntryPoint(java, code, others);
  else if (!ref.code) yield* checkLibraries(java, others);
}

function* checkEntryPoint(java: JavaProgram, code: JavaCode, others: readonly SourceSet[]): Checking {
  const { sourceSet, span } = code.owner;
  const views = viewsOf(java, sourceSet);
  const hasRivals = others.includes(sourceSet);
  const used = java.db.get(koinSourceSets);
  // Common code that no Kotlin calls is for the platforms that have no start of their own, as Swift calls it on iOS.
  const hasOwnStart = ({ visible }: SourceSet): boolean =>
    others.some((other) => other !== sourceSet && used.every((one) => !visible.has(one) || other.visible.has(one)));
  for (const view of views.length > 1 ? views.filter((one) => !hasOwnStart(one)) : views) {
    const reader = new Reader(java, view);
    yield* noticesOfCut(code, reader.runEntryPoint(code));
    const applications = reader.applications.map(({ application }) => application);
    if (applications.length > 0) yield* runOtherUsers(reader, code);
    const catalogue = catalogueOf(reader);
    for (const [nth, application] of applications.entries()) {
      const name = [
        code.owner.has('facade') && code.kind !== 'initializer' ? code.name : nameOfCode(code),
        ...(applications.length > 1 ? [`#${nth + 1}`] : []),
        ...(views.length > 1 ? [`(${(view as Variant).name})`] : []),
      ].join(' ');
      const role = sourceSet.test ? 'test' : 'application';
      const container = {
        id: `koin:${span.file}#${name}`,
        name,
        framework: FRAMEWORK,
        span: application.span,
        role,
      } as const;
      const isSure = !sourceSet.test && (views.length === 1 || (view as Variant).isCertain);
      yield wiringOf({
        java,
        view,
        application,
        container,
        demand: isSure ? 'certain' : 'possible',
        catalogue,
        hasRivals,
        isOneVariant: views.length > 1,
      });
    }
  }
}

/** The build variants and targets of a source set that differ in their code for Koin. */
function viewsOf(java: JavaProgram, sourceSet: SourceSet): SourceSet[] {
  if (!sourceSet.variants?.length || sourceSet.test) return [sourceSet];
  const used = java.db.get(koinSourceSets);
  const sureFirst = sourceSet.variants.toSorted((a, b) => Number(b.isCertain) - Number(a.isCertain));
  return uniqueBy(sureFirst, ({ visible }) => used.map((one) => Number(visible.has(one))).join(''));
}

/** One container for each source set that no application sees, with all the modules in its sight. Its open ends are no faults. */
function* checkLibraries(java: JavaProgram, covering: readonly SourceSet[]): Checking {
  const left = java.db
    .get(koinSourceSets)
    .filter((one) => !one.test && !covering.some(({ visible }) => visible.has(one)));
  const isInner = (one: SourceSet, nth: number): boolean =>
    left.some((other, at) => other !== one && other.visible.has(one) && (at < nth || !one.visible.has(other)));
  for (const view of left.filter((one, nth) => !isInner(one, nth))) {
    const reader = new Reader(java, view);
    const [file] = reader.files().filter(({ sourceSet }) => sourceSet === view);
    const made = new ApplicationValue(reader, { file: file?.path ?? '', start: 0, end: 0 });
    reader.start(made);
    const { application } = made;
    const catalogue = catalogueOf(reader);
    const modules = catalogue().map((module) => ({ module, conditions: ALWAYS }));
    application.events.push({ kind: 'load', modules, allowsOverride: true });
    yield* runUsers(reader, java.classesIn(reader.files().filter(({ sourceSet }) => left.includes(sourceSet))));
    if (modules.length + application.later.length === 0) continue;
    const name = `Koin modules of ${view.project.name}`;
    const container = {
      id: `koin:library ${view.id}`,
      name,
      framework: FRAMEWORK,
      span: modules[0]?.module.span,
      role: 'library',
    } as const;
    yield wiringOf({ java, view, application, container, demand: 'none', catalogue });
  }
}
