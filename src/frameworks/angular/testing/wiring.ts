import type { Pausing } from '../../../db/query';
import type { Report, Root } from '../../../graph/wiring';
import { splitSpecifier } from '../../../languages/ecmascript/resolution/json-files';
import { cached, mapDefined, reachable, uniqueBy } from '../../../model/collections';
import type { Note } from '../../../model/finding';
import { spanId } from '../../../model/span';
import type { Container, Gap } from '../../../model/wiring';
import { parentOf } from '../../../workspace/paths';
import type { AngularBinding, AngularKey } from '../model';
import { DECORATES } from '../read/uses';
import { Answers, type Point } from '../rules/answers';
import type { Application } from '../rules/application';
import { AngularWiring } from '../rules/wiring';
import { TEST_START } from './libraries';
import type { TestBed } from './test-bed';

/** The name of the node that makes a test's own lookups. */
export const TEST_ENTRY = 'the test';

/** Keeps the lookups that a test surely makes, and leaves unknown what a mock may stand in for. */
class TestAnswers extends Answers {
  private readonly sure = new Map<AngularBinding, readonly Point[]>();
  /** The files and packages that the runner replaces. */
  private readonly mocked: ReadonlySet<string>;
  /** What was not read may replace any provider, so every key is unknown. */
  private readonly gap?: Gap;

  /** The application has all its components by now. */
  constructor(application: Application, mocked: ReadonlySet<string>) {
    super(application, false);
    const { program } = application.api;
    const passedOn = (file: string): readonly string[] =>
      program.workspace.isFile(file) && !program.index.has(file, DECORATES)
        ? program.importsOf(file).filter((other) => other.startsWith(parentOf(file)))
        : [];
    this.mocked = new Set([...reachable(mocked, passedOn), ...[...mocked].map((one) => splitSpecifier(one).name)]);
    const tables = [
      ...[...application.environments.keys()].map(({ table }) => table),
      ...[...application.tree.directives.values()].flatMap(({ providers, viewProviders }) => [
        providers,
        viewProviders,
      ]),
    ];
    // The stand-in for a file that lists providers may list others.
    const replaced = tables
      .flatMap(({ list }) => [...list.modules, ...list.providers])
      .find(({ span }) => this.mocked.has(span.file));
    this.gap =
      application.gaps[0] ??
      tables.flatMap(({ list }) => list.gaps)[0] ??
      (replaced && { reason: 'the test runner replaces a file that lists providers', span: replaced.span });
  }

  override pointsOf(binding: AngularBinding): readonly Point[] {
    return cached(this.sure, binding, () =>
      this.isMocked(binding.key)
        ? []
        : mapDefined(super.pointsOf(binding), (point): Point | undefined => {
            const { deferred, demand = 'certain', conditions = [], span } = point;
            if (deferred || demand !== 'certain' || conditions.length > 0 || this.mocked.has(span.file))
              return undefined;
            const gap = this.gapFor(point);
            return gap ? { ...point, answer: { status: 'unknown', ...gap } } : point;
          }),
    );
  }

  private gapFor({ key, answer, span }: Point): Gap | undefined {
    if (this.isMocked(key)) return { reason: 'the test runner replaces its module', span };
    const { handed } = this.application.root.table.list;
    if (answer.status === 'unknown') return undefined;
    if (answer.status === 'resolved') {
      const isChosenLate =
        answer.bindings.length > 1 &&
        answer.bindings.some(({ conditions, isInternal }) => conditions?.length && !isInternal);
      if (isChosenLate) return { reason: 'which of its providers the test gets is decided at run time', span };
      const isListed = answer.bindings.every(({ kind, implicit }) => kind === 'value' && !implicit);
      return isListed ? undefined : (handed.get(key.id) ?? this.gap);
    }
    const isSure = (answer.demand ?? 'certain') === 'certain';
    return this.gap ?? (isSure ? undefined : { reason: 'the test may not build this', span });
  }

  private isMocked({ declaredAt, value }: AngularKey): boolean {
    return this.mocked.has(declaredAt?.file ?? (value.kind === 'library' ? value.library : ''));
  }
}

/** A test bed as the graph sees it: only what the test builds. */
export class TestWiring extends AngularWiring {
  constructor(
    application: Application,
    identity: Omit<Container, 'gaps' | 'framework'>,
    private readonly bed: TestBed,
    mocked: ReadonlySet<string>,
  ) {
    super(application, identity, new TestAnswers(application, mocked));
  }

  override *addRoots(roots: readonly Root<AngularBinding>[]): Pausing {
    const isBuilt = ({ binding, demand }: Root<AngularBinding>): boolean => {
      const { key, type, isInternal } = binding;
      if (demand !== 'certain') return false;
      if (key.value.kind === 'library' && !isInternal && !TEST_START.has(key.value.name)) return false;
      // An NgModule that injects nothing would only fill the graph.
      return (type && this.application.tree.directives.has(type)) || this.answers.pointsOf(binding).length > 0;
    };
    yield* super.addRoots(roots.filter(isBuilt));
  }

  /** A sure failure is a warning where the test is configured. What may fail is for the test itself to tell. */
  retell(findings: readonly Report[]): Report[] {
    const { span } = this.application.bootstrap;
    return findings
      .filter(({ severity }) => severity === 'error')
      .map((finding) => ({
        ...finding,
        severity: 'warning',
        span,
        alsoAt: [],
        message: `This test cannot start: ${finding.message}`,
        notes: [...this.placesOf(finding), ...(finding.notes ?? [])],
      }));
  }

  /** The point that fails, and the test's own line that leads to it. */
  private placesOf({ span, path: [start] = [] }: Report): Note[] {
    const { components } = this.bed;
    const created = components.find(({ type }) => type.name === start?.text) ?? components[0];
    const use = start?.text === TEST_ENTRY ? start.span : created?.span;
    const notes = [
      { span, text: 'It fails here.' },
      ...(use ? [{ span: use, text: 'This line of the test leads there.' }] : []),
    ];
    return uniqueBy(notes, (note) => spanId(note.span)).filter(
      (note) => spanId(note.span) !== spanId(this.application.bootstrap.span),
    );
  }
}
