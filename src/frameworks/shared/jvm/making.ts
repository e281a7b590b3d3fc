import { canNameIn } from '../../../languages/jvm/editing/names';
import { type NewExpression, type NewMethod, code, copyOf } from '../../../languages/jvm/editing/new-code';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaField, JavaParameter } from '../../../languages/jvm/members';
import type { JavaProgram } from '../../../languages/jvm/program';
import { type JavaType, classOf, partsOf } from '../../../languages/jvm/types';
import { mapDefined } from '../../../model/collections';
import { annotationsMarked } from './annotations';
import { QUALIFIER } from './jsr330';

/** For fixes: how a provider method gets its object. */
export type Making = Pick<NewMethod, 'parameters' | 'throws'> & { readonly result: NewExpression };

const SPRING = 'org.springframework';

/** How applications usually make the libraries' types that they bind themselves. */
const USUAL_VALUES: ReadonlyMap<string, NewExpression> = new Map([
  ['java.time.Clock', code.callStatic('java.time.Clock', 'systemUTC')],
  ['java.util.concurrent.ExecutorService', code.callStatic('java.util.concurrent.Executors', 'newCachedThreadPool')],
  ['java.util.Random', code.construct('java.util.Random')],
  [`${SPRING}.web.client.RestTemplate`, code.construct(`${SPRING}.web.client.RestTemplate`)],
  [`${SPRING}.web.client.RestClient`, code.callStatic(`${SPRING}.web.client.RestClient`, 'create')],
  [
    `${SPRING}.security.crypto.password.PasswordEncoder`,
    code.construct(`${SPRING}.security.crypto.bcrypt.BCryptPasswordEncoder`),
  ],
]);

export function usualValueOf({ qualifiedName }: JavaClass): NewExpression | undefined {
  return USUAL_VALUES.get(qualifiedName);
}

/** The usual way, or else a constructor whose parameters the method asks for in turn. Never a stub that would fail later. */
export function makingOf(type: JavaType, holder: JavaClass): Making | undefined {
  const made = classOf(type);
  const usual = made && usualValueOf(made);
  if (usual) return { result: usual };
  if (!made || made.isAbstract || made.isInner || made.kind === 'enum' || made.packageName.startsWith('java.'))
    return undefined;
  if (made.typeParameters.length > 0 || !canNameIn(holder, made)) return undefined;
  const usable = made.constructors.filter(
    ({ visibility, syntax }) =>
      !syntax.throws?.length &&
      !syntax.overloadOf &&
      (visibility === 'public' || (visibility !== 'private' && made.packageName === holder.packageName)),
  );
  const constructor =
    usable.find(({ parameters }) => parameters.length === 0) ??
    (made.isInWorkspace && usable.length === 1 ? usable[0] : undefined);
  const named = constructor?.parameters.flatMap((parameter) => mapDefined(partsOf(parameter.type), classOf));
  if (!constructor || !named?.every((one) => canNameIn(holder, one))) return undefined;
  return {
    parameters: constructor.parameters.map((parameter) => ({
      annotations: mapDefined(annotationsMarked(parameter, QUALIFIER), copyOf),
      type: parameter.type,
      name: parameter.name,
    })),
    result: code.construct(type, ...constructor.parameters.map(({ name }) => code.variable(name))),
  };
}

/** A mock by the library that the project's tests use, for code in a file. */
export function mockOf(program: JavaProgram, file: string, type: JavaType): NewExpression | undefined {
  const mocked = classOf(type);
  if (!mocked || mocked.packageName === 'java.lang' || mocked.typeParameters.length > 0) return undefined;
  if (program.editing.isKotlin(file) && program.index.isUsed('io.mockk'))
    return { kind: 'call', packageName: 'io.mockk', name: 'mockk', typeArguments: [type], args: [] };
  return program.index.isUsed('org.mockito') && !mocked.has('final') && mocked.kind !== 'record'
    ? code.callStatic('org.mockito.Mockito', 'mock', code.classLiteral(type))
    : undefined;
}

/** Its class calls the injected object and never tests it for null, so making it optional would only move the failure. */
export function isTakenForGranted({ owner, name }: JavaField | JavaParameter): boolean {
  const { index } = owner.program;
  return (
    index.callsOf({ name: '*', on: name }, [owner]).length > 0 &&
    index.codeWhere({ testsForNull: name }, [owner]).length === 0
  );
}

/** The classes in the order in which to offer them: those named as stand-ins last. */
export function realOnesFirst(classes: readonly JavaClass[]): JavaClass[] {
  const isStandIn = ({ name }: JavaClass): number =>
    Number(/^(Fake|No[oO]p|Stub|Mock|Dummy|Null|Test)\p{Lu}/u.test(name));
  return classes.toSorted((a, b) => isStandIn(a) - isStandIn(b));
}

/** Building the class takes the very type, as building a decorator does. Bound to that type, it would be handed itself. */
export function consumes({ constructors, fields }: JavaClass, wanted: JavaClass): boolean {
  const asked = [
    ...constructors.flatMap(({ parameters }) => parameters),
    ...fields.filter(({ annotations }) => annotations.some(({ name }) => name === 'Inject')),
  ];
  return asked.some((one) => wanted.isSame(classOf(one.type)) && annotationsMarked(one, QUALIFIER).length === 0);
}
