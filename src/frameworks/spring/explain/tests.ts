import type { Report } from '../../../graph/wiring';
import { type JavaType, classOf, hasTypeVariable, qualifiedLabel } from '../../../languages/jvm/types';
import type { Fix } from '../../../model/finding';
import type { Span } from '../../../model/span';
import type { Point } from '../model';
import { defaultName } from '../read/classes/components';
import { overridesIn } from '../read/launch/mocks';
import type { Context } from '../read/loading/context';
import { fix } from './fixes';

const BOOT_MOCKS = 'org.springframework.boot.test.mock.mockito';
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
  if (!test || !mocked || !annotation || qualifiers.length > 0 || hasTypeVariable(type)) return [];
  if (mocked.has('final') && !mocked.isInWorkspace) return [];
  if (mocked.isInWorkspace && mocked.visibility !== 'public' && mocked.packageName !== test.packageName) return [];
  const plain = defaultName(mocked).replace(/^.*\./, '');
  const name = test.fields.some((field) => field.name === plain) ? `mock${mocked.name}` : plain;
  const member = `@${annotation}\nprivate ${qualifiedLabel(type)} ${name};`;
  return fix(
    `Add a @${annotation.replace(/^.*\./, '')} of ${mocked.name} to ${test.name}`,
    editing.withImports(test.span.file, (short) => editing.addMember(test.span, short(member))),
  );
}

/** The one that the test uses, or else the project, or else the newest that its version has. */
function mockAnnotationOf({ program: { index }, launch: { test, isBoot }, version }: Context): string | undefined {
  const [older, newer] = [`${BOOT_MOCKS}.MockBean`, `${SPRING_MOCKS}.MockitoBean`];
  const written = test ? overridesIn(test.declaration) : [];
  const own = [newer, older].find((name) => written.some(({ annotation }) => annotation.is(name)));
  if (own) return own;
  if (!version.isAtLeast(6, 2)) return isBoot ? older : undefined;
  return isBoot && !version.isAtLeast(7) && index.isUsed(BOOT_MOCKS) && !index.isUsed(SPRING_MOCKS) ? older : newer;
}
