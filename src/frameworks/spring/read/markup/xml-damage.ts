import type { JavaClass } from '../../../../languages/jvm/java-class';
import { type SyntaxProblem, malformed } from '../../../../languages/markup/problems';
import type { Conditions } from '../../../../model/condition';
import { nameOf } from '../../../../workspace/paths';
import type { Context } from '../loading/context';
import { unread } from '../loading/verdicts';

/** With these, a file can define beans of classes that it does not name. */
const REACHES_FURTHER =
  /<(\w+:)?(import|[\w-]*scan|repositories|annotation-config)\b|factory-method|\$\{[^}]*\}[\w.$]*\.\p{Lu}|class\s*=\s*["']\$/u;

/** Reports a malformed bean file, and leaves open what it could define. Gives the condition for the beans that were recovered from it. */
export function noteDamage(context: Context, problem: SyntaxProblem): Conditions {
  const { program, launch } = context;
  const { span } = problem;
  const text = program.workspace.text(span.file) ?? '';
  const reason = `${span.file} is not well-formed: ${problem.reason}`;
  const handed = [...new Set(text.match(/(?<![\p{L}\d_$.])[\p{L}\d_$]+(?:\.[\p{L}\d_$]+)+/gu))];
  const classes = handed.map((name) => program.classNamed(name, launch.sourceSet));
  context.faults.push(malformed(problem));
  if (REACHES_FURTHER.test(text) || classes.some(mayDefineBeans)) context.gaps.push({ reason, span, registers: true });
  else context.suppliers.push({ reason, span, handed });
  return unread(`${nameOf(span.file)} keeps it when it is mended`);
}

/** A configuration, a factory or a post-processor. */
function mayDefineBeans(declaration: JavaClass): boolean {
  if (!declaration.isInWorkspace) return /(Configurer|PostProcessor)$/.test(declaration.name);
  return (
    !declaration.isHierarchyKnown ||
    declaration.ancestors.some((ancestor) => ancestor.declaration.packageName.startsWith('org.springframework.')) ||
    declaration.lineage.some(
      ({ isInWorkspace, annotations, methods }) =>
        isInWorkspace &&
        (annotations.length > 0 || methods.some((method) => method.annotations.some(({ name }) => name === 'Bean'))),
    )
  );
}
