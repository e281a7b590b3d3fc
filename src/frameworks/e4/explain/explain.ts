import type { Advice } from '../../../graph/wiring';
import { type NewExpression, code } from '../../../languages/jvm/editing/new-code';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../languages/jvm/program';
import { classOfValue } from '../../../languages/jvm/runtime/values';
import { classOf, isClass, typeLabel } from '../../../languages/jvm/types';
import type { Fix, Note } from '../../../model/finding';
import type { Span } from '../../../model/span';
import { INJECT, NAMED, PROVIDER } from '../../shared/jvm/jsr330';
import { isTakenForGranted } from '../../shared/jvm/making';
import type { Entry, Point, Request, Run, Scope } from '../model';
import { CREATABLE, INJECTION_FACTORY, OPTIONAL } from '../names';
import { isConstructible } from '../read/requests';

const MOST_NEAR_MATCHES = 5;

export function explainMissing(java: JavaProgram, request: Request, scope: Scope, run: Run, misfit?: Entry): Advice {
  const { key, consumer, variable } = request;
  const declaration = classOf(request.type);
  const implementations = declaration?.isInWorkspace
    ? java.index
        .subtypesOf(declaration)
        .filter((one) => !one.isAbstract && (consumer.sourceSet.test || !one.sourceSet.test))
    : [];
  const where = scope.context.isInWorkbench
    ? 'no code or component of the workspace puts in a context'
    : 'is not set in its context';
  const cause = misfit
    ? `but its context holds a value of another type than ${typeLabel(request.type)} under that key`
    : !variable
      ? 'which is an interface that the injector has no binding for'
      : `which ${where}${declaration?.isInWorkspace && !declaration.isAbstract ? ', and which is not @Creatable' : ''}`;
  return {
    message: `${consumer.name} needs ${key.label}, ${cause}.`,
    notes: [
      ...run.entries.flatMap((entry) => nearEntry(entry, request, scope, misfit)),
      ...(declaration?.isAbstract && declaration.annotation(CREATABLE)
        ? [
            {
              span: declaration.declaredAt,
              text: `${declaration.name} is @Creatable, but e4 makes only concrete classes.`,
            },
          ]
        : []),
      ...implementations
        .filter((one) => one.annotation(CREATABLE))
        .map(({ name, nameSpan: span }) => ({
          span,
          text: `${name} is @Creatable, but that serves only ${name} itself, never a supertype.`,
        })),
    ].slice(0, MOST_NEAR_MATCHES),
    fixes: () => [
      ...supplyingFixes(java, request, scope, run, implementations, misfit),
      ...(misfit ? [] : optionalFix(java, request)),
    ],
  };
}

export function unusableClass({ editing }: JavaProgram, declaration: JavaClass): Advice & { span: Span } {
  const { name, constructors } = declaration;
  const [first] = constructors.filter(({ generatedBy }) => !generatedBy);
  const hidden = constructors.find((one) => one.visibility === 'private' || one.visibility === 'protected');
  const cause = declaration.isAbstract
    ? 'it is abstract'
    : declaration.isInner
      ? 'it is an inner class, which needs an enclosing object'
      : hidden
        ? `it does not call a ${hidden.visibility} constructor`
        : 'it calls a constructor with parameters only if that has @Inject';
  const lacksInject = first && !hidden && !declaration.isAbstract && !declaration.isInner;
  return {
    span: first?.nameSpan ?? declaration.nameSpan,
    message: `e4 cannot make ${name}: ${cause}.`,
    fixes: () =>
      lacksInject
        ? editing
            .annotateConstructor(first, code.annotation(`${injectPackageOf(declaration)}.Inject`))
            .fix(`Add @Inject to the constructor of ${name}`)
        : [],
  };
}

export function cycleFixes({ editing }: JavaProgram, points: readonly Point[]): Fix[] {
  return points.flatMap(({ variable, key }) =>
    variable && !variable.annotation(...NAMED) && !isClass(variable.type, ...PROVIDER)
      ? editing
          .defer(variable, `${injectPackageOf(variable.owner)}.Provider`)
          .fix(`Inject Provider<${key.label}> into ${variable.owner.name}`)
      : [],
  );
}

function nearEntry(entry: Entry, request: Request, { context }: Scope, misfit?: Entry): Note[] {
  const { span, key } = entry;
  if (entry === misfit) return [{ text: 'The value is set here.', span }];
  if (entry.name !== request.name) {
    return holdsWantedType(entry, request)
      ? [{ text: `One is set under ${key.label}, but e4 looks up the exact key only.`, span }]
      : [];
  }
  return [
    {
      span,
      text: context.chain.includes(entry.context)
        ? `${key.label} is set here, but is not there at the time of the injection.`
        : `${key.label} is set in ${entry.context.module.name}, which is not this context or a parent of it.`,
    },
  ];
}

function holdsWantedType({ name, value }: Entry, { type }: Request): boolean {
  const wanted = classOf(type);
  return (
    wanted !== undefined &&
    (name === wanted.binaryName || (wanted.isInWorkspace && (classOfValue(value)?.isSubclassOf(wanted) ?? false)))
  );
}

function supplyingFixes(
  program: JavaProgram,
  request: Request,
  { site, context }: Scope,
  run: Run,
  implementations: readonly JavaClass[],
  misfit?: Entry,
): Fix[] {
  const { variable, name, key, isNamed } = request;
  const { editing } = program;
  const declaration = classOf(request.type);
  if (!declaration || !variable) return [];
  const written = site ? program.textOf(site.context) : '';
  const receiver = code.variable(written);
  const set = (title: string, value: NewExpression): Fix[] => {
    const under = isNamed && name !== undefined ? code.constant(name) : code.classLiteral(declaration.rawType);
    return site && /^[\w.]+$/.test(written)
      ? editing.addStatementBefore(site.call, code.call(receiver, 'set', under, value)).fix(title)
      : [];
  };
  const named = variable.annotation(...NAMED);
  const near = run.entries.filter(
    (entry) => entry.name !== name && context.chain.includes(entry.context) && holdsWantedType(entry, request),
  );
  return [
    ...near.flatMap((entry) => {
      if (named && entry.name === declaration.binaryName)
        return editing.removeAnnotation(named.span).fix(`Remove ${named.label}`);
      const stored = program.classNamed(entry.name, declaration.sourceSet);
      return stored.isInWorkspace
        ? set(
            `Set the ${stored.name} under ${key.label} too`,
            code.call(receiver, 'get', code.classLiteral(stored.rawType)),
          )
        : editing
            .setQualifier(variable, named, code.named(`${injectPackageOf(variable.owner)}.Named`, entry.name))
            .fix(`Ask for ${entry.key.label}`);
    }),
    ...(!misfit && declaration.isInWorkspace && isConstructible(declaration)
      ? editing
          .addAnnotation(declaration.nameSpan, code.annotation(CREATABLE))
          .fix(`Add @Creatable to ${declaration.name}`)
      : []),
    ...implementations
      .filter((one) => one !== request.consumer && isConstructible(one))
      .slice(0, MOST_NEAR_MATCHES)
      .flatMap((one) =>
        set(
          `Set a new ${one.name} under ${key.label}`,
          code.callStatic(INJECTION_FACTORY, 'make', code.classLiteral(one.rawType), receiver),
        ),
      ),
  ];
}

function optionalFix({ editing }: JavaProgram, { variable, isProvider }: Request): Fix[] {
  if (!variable || isProvider || isTakenForGranted(variable)) return [];
  return editing.addAnnotation(variable.nameSpan, code.annotation(OPTIONAL)).fix('Mark the point @Optional');
}

function injectPackageOf({ fields, methods, constructors }: JavaClass): string {
  const [written] = [...fields, ...constructors, ...methods].flatMap((member) => member.annotation(...INJECT) ?? []);
  return written?.type.packageName ?? 'javax.inject';
}
