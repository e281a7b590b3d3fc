import type { Report } from '../../../graph/wiring';
import { camelCase, canNameIn, nameForKey } from '../../../languages/jvm/editing/names';
import { code } from '../../../languages/jvm/editing/new-code';
import { type JavaType, classOf, hasTypeVariable } from '../../../languages/jvm/types';
import type { Fix } from '../../../model/finding';
import type { Span } from '../../../model/span';
import type { Point } from '../model';
import { QUALIFIER } from '../names';
import { overridesIn } from '../read/launch/mocks';
import type { Context } from '../read/loading/context';

const BOOT_MOCKS = 'org.springframework.boot.test.mock.mockito';
const MOCKK = 'com.ninjasquad.springmockk';
const SPRING_MOCKS = 'org.springframework.test.context.bean.override.mockito';

/** Moves a fault of an application's class to the test that loads too little for it. */
export function atTest({ program: { workspace } }: Context, finding: Report, span: Span): Report {
  if (finding.code !== 'missing-binding' || workspace.sourceSetOf(finding.span.file).test) return finding;
  const points = [finding.span, ...(finding.alsoAt ?? [])];
  return {
    ...finding,
    span,
    alsoAt: undefined,
    notes: [
      ...points.map((point) => ({ text: `${finding.key ?? 'It'} is asked for here.`, span: point })),
      ...(finding.notes ?? []),
    ],
  };
}

/** Adds a mocked field to the test. */
export function addMock(context: Context, type: JavaType, { qualifiers = [] }: Point): Fix[] {
  const { editing } = context.program;
  const test = context.launch.test?.declaration;
  const mocked = classOf(type);
  const annotation = test && mockAnnotationOf(context);
  if (!test || !mocked || !annotation || hasTypeVariable(type)) return [];
  const beanName = qualifiers.find((one) => one.is(QUALIFIER))?.string();
  if (qualifiers.length > Number(beanName !== undefined)) return [];
  if (mocked.has('final') && !mocked.isInWorkspace) return [];
  if (!canNameIn(test, mocked)) return [];
  return editing
    .addField(test, {
      annotations: [code.annotation(annotation, beanName === undefined ? {} : { name: code.constant(beanName) })],
      type,
      name: beanName === undefined ? nameForKey(type) : camelCase(beanName),
    })
    .fix(`Add a @${annotation.replace(/^.*\./, '')} of ${mocked.name} to ${test.name}`);
}

/** The one that the test uses, or else the project, or else the newest that its version has. */
function mockAnnotationOf({
  program: { index, editing },
  launch: { test, isBoot },
  version,
}: Context): string | undefined {
  const [older, newer] = [`${BOOT_MOCKS}.MockBean`, `${SPRING_MOCKS}.MockitoBean`];
  const written = test ? overridesIn(test.declaration) : [];
  const own = [newer, older].find((name) => written.some(({ annotation }) => annotation.is(name)));
  if (own) return own;
  if (test && editing.isKotlin(test.declaration.span.file) && index.isUsed(MOCKK)) return `${MOCKK}.MockkBean`;
  if (!version.isAtLeast(6, 2)) return isBoot ? older : undefined;
  return isBoot && !version.isAtLeast(7) && index.isUsed(BOOT_MOCKS) && !index.isUsed(SPRING_MOCKS) ? older : newer;
}
