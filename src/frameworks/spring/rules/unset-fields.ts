import { type Handle, unknown } from '../../../evaluator/values';
import type { Report } from '../../../graph/wiring';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaField } from '../../../languages/jvm/members';
import type { JavaProgram } from '../../../languages/jvm/program';
import { classOf } from '../../../languages/jvm/types';
import { runtimeForOnly } from '../../shared/jvm/skipped-calls';
import type { Bean } from '../model';
import type { Context } from '../read/loading/context';
import { LIBRARIES } from '../libraries';

/** Fields that are meant for Lombok's constructor, but are left out of it because they are not final. */
export function unsetFieldFindings(context: Context, beans: readonly Bean[]): Report[] {
  if (context.launch.role !== 'application') return [];
  const hasBean = (field: JavaField): boolean => {
    const wanted = classOf(field.type);
    if (!wanted || wanted.packageName.startsWith('java.')) return false;
    return context.lineage.some((one) => one.ofClass(wanted).length > 0);
  };
  return [...new Set(beans.flatMap(({ constructed }) => constructed?.declaration ?? []))]
    .filter((one) => one.isInWorkspace && one.annotation('lombok.RequiredArgsConstructor') && !one.damage)
    .flatMap(({ fields }) => fields)
    .filter(
      (field) =>
        isLeftOut(field) &&
        hasBean(field) &&
        !mayBeAssigned(context.program, field) &&
        isCalledOn(context.program, field),
    )
    .map(({ name, nameSpan, owner }) => ({
      code: 'ignored-injection',
      severity: 'warning',
      span: nameSpan,
      key: name,
      message: `${owner.name}.${name} stays null, because @RequiredArgsConstructor takes only final fields.`,
      notes: [{ text: `Make ${name} final.` }],
    }));
}

/** Any annotation may have a library fill the field. */
function isLeftOut({ owner, name, visibility, isStatic, annotations, syntax }: JavaField): boolean {
  return (
    visibility === 'private' &&
    !isStatic &&
    annotations.length === 0 &&
    !syntax.initializer &&
    !owner.annotation(...LIBRARIES.setterAnnotations) &&
    !owner.constructors.some(({ parameters }) => parameters.some((parameter) => parameter.name === name))
  );
}

/** Only the classes of its own file can reach a private field. */
function mayBeAssigned({ index }: JavaProgram, { owner, name }: JavaField): boolean {
  const nest: readonly JavaClass[] = owner.definition?.file?.allClasses() ?? [owner];
  return index.codeWhere({ assigns: name }, nest).length > 0;
}

function isCalledOn(program: JavaProgram, field: JavaField): boolean {
  const { owner, name, span } = field;
  return program.index.codeWhere({ names: name }, [owner]).some((code) => {
    let isCalled = false;
    const probe: Handle = {
      kind: 'handle',
      invoke() {
        isCalled = true;
        return unknown('the field is not set', span);
      },
    };
    const runtime = runtimeForOnly(program, code);
    runtime.evaluator.run(() => {
      const self = runtime.someObject(owner);
      runtime.dispatch.writeField(field, self, probe, span);
      return runtime.enter(code, self);
    });
    return isCalled;
  });
}
