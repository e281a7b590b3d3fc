import { JavaClass } from '../../../languages/jvm/java-class';
import { type JavaType, classOf, erasure, typeLabel } from '../../../languages/jvm/types';
import type { Fix, Note } from '../../../model/finding';
import { nearNames } from '../../../model/near-names';
import { usualValueOf } from '../../shared/jvm/making';
import { type Bean, type Point, declaredClassOf, nameOf } from '../model';
import { hasStereotype, isConcrete } from '../read/classes/components';
import { merged } from '../read/classes/merged';
import { AUTO_CONFIGURATION, CONFIGURATION_PROPERTIES, ENABLE_PROPERTIES, IMPORT } from '../names';
import type { Context } from '../read/loading/context';

import { fitOf, qualifiersLike } from '../rules/matching';
import { defineClass, defineMethod, listClass, qualify } from './fixes';
import { matchOfGenerated, matchesOfValue } from './generated-matches';
import { unmarkedConfigurations, unmarkedMapper, unmarkedMethods } from './lost-annotations';

/** Something that the user may have meant to serve a point, why it does not, and how it could. */
export interface NearMatch extends Note {
  /** A clause for the message, where this is plainly why there is no bean. */
  readonly cause?: string;
  /** It is most likely what the user meant, so its fixes come first. */
  readonly isLikely?: boolean;
  readonly fixes?: () => Fix[];
}

export class NearMatches {
  private readonly wanted?: JavaClass;

  constructor(
    private readonly context: Context,
    private readonly type: JavaType,
    private readonly point: Point,
    private readonly consumer: Bean,
  ) {
    this.wanted = classOf(erasure(type));
  }

  /** `everything` has all the definitions on the class path. */
  find(everything: Context): NearMatch[] {
    const { context, wanted, consumer, point } = this;
    if (!wanted) return [];
    const present = context.lineage.flatMap((one) => one.ofClass(wanted));
    const leftOut = context.leftOut.filter(({ element }) =>
      element instanceof JavaClass
        ? element.isSubclassOf(wanted) || everything.ofClass(wanted).some(({ method }) => method?.owner === element)
        : classOf(element.returnType)?.isSubclassOf(wanted),
    );
    const explained = new Set<unknown>([
      ...leftOut.map(({ element }) => element),
      ...present.flatMap((bean) => [bean.method, declaredClassOf(bean)]),
    ]);
    const methods = everything
      .ofClass(wanted)
      .filter(({ method }) => method && !explained.has(method) && !explained.has(method.owner));
    for (const bean of [...present, ...methods])
      for (const { declaration } of bean.results ?? []) explained.add(declaration);
    const classes = wanted.isInWorkspace ? [wanted, ...context.program.subclassesOf(wanted)] : [];
    const usual = usualValueOf(wanted);
    return [
      ...unmarkedMethods(context, this.type, point),
      ...unmarkedConfigurations(context, this.type),
      ...matchesOfValue(context, point, wanted),
      ...present.map((bean) => this.ofPresent(bean)),
      ...leftOut.map(({ element, reason, span }) => ({
        text: `${element.name} is left out: ${reason}.`,
        span,
        fixes: () => this.unblock(element, span),
      })),
      ...methods.map((bean) => this.ofMethod(bean)),
      ...classes
        .filter((one) => !explained.has(one) && (context.launch.sourceSet.test || !one.sourceSet.test))
        .flatMap((one) => this.ofClass(one)),
      ...(usual
        ? [
            {
              text: `Spring defines no ${wanted.name} by itself.`,
              fixes: () => defineMethod(context, consumer, point, wanted),
            },
          ]
        : []),
    ];
  }

  private ofPresent(bean: Bean): NearMatch {
    const {
      context: { program },
      type,
      point,
      consumer,
    } = this;
    const { name, span, method } = bean;
    const [qualifier] = point.qualifiers ?? [];
    if (bean.isLate) return { text: `${name} is registered here, after the context has started.`, span };
    if (bean === consumer) return { text: `${name} is one, but a bean is no element of its own collection.`, span };
    if (!fitOf(bean, erasure(type), false)) {
      const edits = (): Fix[] =>
        method ? program.editing.changeType(method, type).fix(`Declare ${name} as returning ${typeLabel(type)}`) : [];
      return {
        text: `${name} constructs one, but Spring knows it as ${bean.key.label} until it has run.`,
        span,
        fixes: edits,
      };
    }
    if (!fitOf(bean, type, true)) return { text: `${name} has other type arguments than ${typeLabel(type)}.`, span };
    if (bean.candidacy === 'none') return { text: `${name} is no candidate for autowiring.`, span };
    const fixes = (): Fix[] => qualify(program, point, bean);
    if (!qualifier)
      return { text: `${name} serves only points that have its qualifier, or another run's conditions.`, span, fixes };
    const own = qualifiersLike(bean, qualifier)[0];
    return {
      text: `${name} is named "${nameOf(bean)}"${own ? ` and has ${own.label}` : ''}, which does not match ${qualifier.label}.`,
      span,
      isLikely: nearNames(qualifier.string() ?? '', [nameOf(bean), own?.string() ?? nameOf(bean)]).length > 0,
      fixes,
    };
  }

  private ofMethod({ name, span, factory, method }: Bean): NearMatch {
    const { context, consumer } = this;
    const owner = ((factory && declaredClassOf(factory)) ?? method?.owner) as JavaClass;
    const why = merged(owner, AUTO_CONFIGURATION)
      ? 'no AutoConfiguration.imports file lists it'
      : 'it is neither scanned nor imported';
    return {
      text: `${owner.name}.${name} defines one, but ${owner.name} is not loaded: ${why}.`,
      span,
      fixes: () => listClass(context, consumer, IMPORT, owner),
    };
  }

  private ofClass(declaration: JavaClass): NearMatch[] {
    const { context, consumer } = this;
    const { name, nameSpan: span, packageName, sourceSet } = declaration;
    const generated = matchOfGenerated(context, consumer, declaration);
    if (generated) return [generated];
    if (!isConcrete(declaration)) return unmarkedMapper(context, declaration);
    if (!context.launch.sourceSet.visible.has(sourceSet))
      return [{ text: `${name} is in ${sourceSet.project.name}, which is not on the class path.`, span }];
    if (merged(declaration, CONFIGURATION_PROPERTIES) && !hasStereotype(declaration, context.version)) {
      const fixes = (): Fix[] => listClass(context, consumer, ENABLE_PROPERTIES, declaration);
      return [{ text: `${name} has @ConfigurationProperties, but is neither enabled nor scanned for.`, span, fixes }];
    }
    const fixes = (): Fix[] => defineClass(context, consumer, declaration, this.point);
    const named = declaration.annotations.find((one) => one.name === 'Named' && !context.version.reads(one));
    if (named)
      return [
        { text: `${name} has ${named.type.qualifiedName}, which this version of Spring does not read.`, span, fixes },
      ];
    if (!hasStereotype(declaration, context.version))
      return [{ text: `${name} would fit, but it has no stereotype such as @Component.`, span, fixes }];
    const scanned = [...new Set(context.scans.map(({ label }) => label))].join(', ') || 'no package';
    return [{ text: `${name} is a component in ${packageName}, but the context scans ${scanned}.`, span, fixes }];
  }

  private unblock(element: Context['leftOut'][number]['element'], span: Note['span']): Fix[] {
    const annotation = element.annotations.find((one) => one.span === span);
    // What a bean is conditional on, it usually needs too.
    if (annotation?.name === 'ConditionalOnBean') return [];
    if (annotation)
      return this.context.program.editing
        .removeAnnotation(annotation.span)
        .fix(`Remove @${annotation.name} from ${element.name}`);
    return element instanceof JavaClass ? listClass(this.context, this.consumer, IMPORT, element) : [];
  }
}
