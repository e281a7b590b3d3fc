import type { Resolution } from '../../../graph/wiring';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../languages/jvm/program';
import { type JavaType, boxed, classOf, erasure } from '../../../languages/jvm/types';
import { cached } from '../../../model/collections';
import type { Demand, Gap } from '../../../model/wiring';
import { LIBRARIES } from '../libraries';
import { type Bean, type Point, isSingleton, outsideBean } from '../model';
import { defaultName, explicitName } from '../read/classes/components';
import { passesArguments } from '../read/classes/lookups';
import { isForeign, isInert } from '../read/classes/merged';
import type { LibraryBeans } from '../read/libraries/library-beans';
import { isInAnyFile } from '../read/markup/text-searches';
import type { ContextGap, Wanted } from './gaps';
import type { Launch } from '../read/launch/launch';
import { activeLibraries, thirdParties } from '../read/loading/class-path';
import type { Context } from '../read/loading/context';
import { explainMissing, explainMissingName } from '../explain/explain';
import { isBuiltIn, isBuiltInName, isBuiltInWithoutQualifier, isNeverSupplied } from './built-ins';
import { uncertaintyAboutForeign, uncertaintyAboutOwn, uncertaintyAboutUnread } from './uncertainty';

import { fitOf, hasUnreadValue, isCandidate, qualifiersLike } from './matching';

/** What to say of a point that no definition of the workspace serves. */
export class Absence {
  private readonly builtIns = new Map<string, Bean>();
  private readonly assumed = new Map<Bean, Bean>();
  private readonly uncertainties = new Map<string, Gap | undefined>();
  private readonly unread = new Map<JavaClass, Gap | undefined>();

  /** `everything` gives all the definitions on the context's class path, loaded or not. */
  constructor(
    private readonly context: Context,
    private readonly libraries: readonly LibraryBeans[],
    private readonly everything: () => Context,
    private readonly contextOf: (launch: Launch) => Context,
  ) {}

  ofType(type: JavaType, point: Point, consumer: Bean, isCollection = false): Resolution<Bean> {
    const {
      context,
      context: { launch },
    } = this;
    const wanted = classOf(erasure(boxed(type)));
    const qualifiers = point.qualifiers ?? [];
    if (wanted && isBuiltIn(wanted, launch.isBoot)) return this.builtIn(point);
    const mocks = launch.mocks.filter((mock) => fitOf(mock, type, true));
    if (mocks[0] && qualifiers.length > 0)
      return { status: 'unknown', reason: `the mock ${mocks[0].name} may have the qualifier`, span: mocks[0].span };
    if (mocks.length > 0) return { status: 'resolved', bindings: mocks };
    const maker = wanted && this.makerOf(wanted);
    if (maker) return { status: 'resolved', bindings: [maker] };
    const isBuiltInValue = qualifiers[0]
      ? isBuiltInName(qualifiers[0].string() ?? '')
      : wanted && isBuiltInWithoutQualifier(wanted);
    if (isBuiltInValue && wanted?.packageName.startsWith('java.')) return this.builtIn(point);

    const sought = { type: wanted, name: qualifiers[0]?.string(), consumer };
    const uncertainty = this.uncertaintyAbout(sought) ?? this.uncertaintyAboutPoint(point, consumer, wanted);
    if (uncertainty) return { status: 'unknown', reason: uncertainty.reason, span: uncertainty.span };
    const mayBeEmpty =
      isCollection ||
      (wanted?.packageName === 'java.util' && wanted.isSubclassOf('java.util.Collection', 'java.util.Map'));
    const isOptional = Boolean(point.optional) || (mayBeEmpty && Boolean(point.allowsEmpty));
    const gap = this.gapAbout(sought);
    const elsewhere =
      gap && wanted
        ? this.everything()
            .ofClass(wanted)
            .filter((bean) => isCandidate(bean, point) && fitOf(bean, type, true))
        : [];
    if (elsewhere.length > 0) return { status: 'resolved', bindings: elsewhere.map((bean) => this.assume(bean)) };
    const unread = wanted?.isInWorkspace ? this.unreadCode(wanted) : undefined;
    if (unread) return { status: 'unknown', reason: unread.reason, span: unread.span };
    if (gap && (isOptional || !wanted?.isInWorkspace || this.mayBeHidden(wanted, sought)))
      return { status: 'unknown', reason: gap.reason, span: gap.span };
    if (isOptional) return { status: 'resolved', bindings: [] };
    const mayBeSupplied = this.mayBeSupplied(wanted);
    return {
      status: 'missing',
      demand: capped(gap !== undefined || mayBeSupplied),
      explain: () => explainMissing(context, this.libraries, this.everything(), type, point, consumer, gap),
    };
  }

  ofName(name: string, point: Point, consumer: Bean): Resolution<Bean> {
    const {
      context,
      context: { program, launch },
    } = this;
    if (isBuiltInName(name)) return this.builtIn(point);
    const own = classOf(point.type)?.isInWorkspace ? classOf(point.type) : undefined;

    const className = name.charAt(0).toUpperCase() + name.slice(1);
    const supplier = own ? undefined : this.uncertaintyAbout({ name, consumer });
    const isNamedAfterOwn = supplier !== undefined && context.isOwnName(name);
    const uncertainty =
      this.gapAbout({ type: classOf(point.type), name, consumer }) ??
      (own ? (this.uncertaintyAbout({ type: own }) ?? this.unreadCode(own)) : isNamedAfterOwn ? undefined : supplier) ??
      this.unreadName(own, name) ??
      program.index.unreadCodeNaming(className, launch.sourceSet) ??
      program.index.unreadCodeNaming(name, launch.sourceSet);
    if (uncertainty) return { status: 'unknown', reason: uncertainty.reason, span: uncertainty.span };
    if (point.optional) return { status: 'resolved', bindings: [] };
    const isScannedLibrary = !own && context.scans.length > 0 && activeLibraries(launch.sourceSet).length > 0;
    return {
      status: 'missing',
      demand: capped(isNamedAfterOwn || isScannedLibrary),
      explain: () => explainMissingName(context, name, point, consumer),
    };
  }

  /** The first unread part of some contexts that could change an answer. */
  gapAbout(wanted: Wanted, contexts = this.context.lineage): ContextGap | undefined {
    return contexts.flatMap((context) => context.gapsAbout(wanted)).find((gap) => this.mayBring(gap, wanted));
  }

  private mayBring({ bringsOnly }: ContextGap, wanted: Wanted): boolean {
    const { type } = wanted;
    // The list of all components has none of the tests'.
    if (!bringsOnly || !type?.isInWorkspace || this.context.launch.role === 'test') return true;
    const others =
      bringsOnly === 'components' ? [this.everything()] : bringsOnly.flatMap((one) => this.contextOf(one).lineage);
    return (
      mayBeMadeByLibrary(this.context.program, type) ||
      others.some(
        (other) =>
          other.ofClass(type).length > 0 ||
          uncertaintyAboutOwn(other, type) !== undefined ||
          other.gapsAbout(wanted).some((gap) => gap.bringsOnly !== bringsOnly),
      )
    );
  }

  /** It is not proved, though likely, that no library has a bean of the class. */
  mayBeSupplied(wanted: JavaClass | undefined): boolean {
    const { context } = this;
    const { ownership, launch, excludedAutoConfigurations } = context;
    if (wanted?.isInWorkspace || !excludedAutoConfigurations)
      return context.isOpenToLibraries(
        wanted,
        thirdParties(launch.sourceSet).filter(({ name }) =>
          ownership.classPath.active().some((one) => one.name === name),
        ),
      );
    if (ownership.classPath.active().some(({ name }) => !name.startsWith('org.springframework'))) return true;
    if (!wanted || isNeverSupplied(wanted)) return false;
    return (
      ownership.drift() === 'newer' ||
      (ownership.drift() === 'older' && this.libraries.some((one) => one.refused(wanted).length > 0))
    );
  }

  uncertaintyAbout(sought: Wanted): Gap | undefined {
    const { type, name } = sought;
    return cached(this.uncertainties, `${type?.id} ${name}`, () =>
      this.context.lineage
        .map((context, depth) =>
          type?.isInWorkspace
            ? uncertaintyAboutOwn(context, type)
            : uncertaintyAboutForeign(context, this.libraries[depth] as LibraryBeans, sought),
        )
        .find(Boolean),
    );
  }

  /** A bean that serves a class without being declared so, as an `EntityManagerFactory` does an `EntityManager`. */
  private makerOf({ qualifiedName }: JavaClass): Bean | undefined {
    const { program, launch, lineage } = this.context;
    return [...LIBRARIES.alsoServed]
      .filter(([, served]) => served.includes(qualifiedName))
      .map(([name]) => program.classNamed(name, launch.sourceSet))
      .flatMap((maker) => [...lineage, ...this.libraries].flatMap((one) => one.ofClass(maker)))[0];
  }

  private unreadCode(wanted: JavaClass): Gap | undefined {
    return cached(this.unread, wanted, () =>
      this.context.lineage.map((context) => uncertaintyAboutUnread(context, wanted)).find(Boolean),
    );
  }

  private uncertaintyAboutPoint(
    { variable, qualifiers = [], phase }: Point,
    consumer: Bean,
    wanted: JavaClass | undefined,
  ): Gap | undefined {
    const foreign = variable?.annotations.find(isForeign);
    if (foreign) return { reason: `@${foreign.name} of ${foreign.type.library} may supply it`, span: foreign.span };
    const rivals = wanted && qualifiers.length > 0 ? this.context.lineage.flatMap((one) => one.ofClass(wanted)) : [];
    const ofRivals = rivals.flatMap((bean) => qualifiers.flatMap((qualifier) => qualifiersLike(bean, qualifier)));
    const computed = [...qualifiers, ...ofRivals].find(hasUnreadValue);
    if (computed)
      return { reason: `the value of @${computed.name} is a constant that cannot be read`, span: computed.span };
    const takesArguments =
      phase === 'construction' &&
      !isSingleton(consumer) &&
      variable !== undefined &&
      !classOf(variable.type)?.isAbstract;
    if (takesArguments && passesArguments(this.context.program, this.context.launch.sourceSet, null)) {
      return { reason: `it may be an argument of the call that asks for ${consumer.name}`, span: consumer.span };
    }
    return qualifiers[0] && this.unreadName(wanted, qualifiers[0].string());
  }

  /** A bean of the type, if one is given, may have a name that was not read. */
  private unreadName(type: JavaClass | undefined, name: string | undefined): Gap | undefined {
    const mayHaveIt = (context: Context): boolean =>
      (context.lineage.some(({ hasUnreadNames, misnamed }) => hasUnreadNames || misnamed.size > 0) &&
        ((type?.isInWorkspace ? context.ofClass(type) : context.beans).some((bean) => context.isMisnamed(bean)) ||
          context.beans.some((bean) => bean.types.length === 0 && context.isMisnamed(bean)))) ||
      [...context.undecided.keys()].some((one) => (explicitName(one) ?? defaultName(one)) === name);
    return this.context.lineage.some(mayHaveIt) ? { reason: 'some beans have names that cannot be read' } : undefined;
  }

  /** The part of a context that is not read could well define it: a test's mock, a registrar's proxy, or XML that names the class. */
  private mayBeHidden(wanted: JavaClass, sought: Wanted): boolean {
    const { program, launch, lineage } = this.context;
    const classes = [wanted, ...program.subclassesOf(wanted)].filter(({ isAbstract }) => !isAbstract);
    const isMarked =
      classes.length === 0 ||
      classes.some(({ annotations }) =>
        annotations.some(
          (annotation) => !isInert(annotation) && !annotation.type.packageName.startsWith('org.springframework.'),
        ),
      );
    if (
      launch.role === 'test' ||
      (isMarked && lineage.some((one) => one.gapsAbout(sought).some(({ registers }) => registers)))
    )
      return true;
    return classes.some(({ binaryName }) => isInAnyFile(program, ['.xml'], `"${binaryName}"`));
  }

  private assume(bean: Bean): Bean {
    return cached(this.assumed, bean, () => ({
      ...bean,
      assumed: true,
      written: bean.written.filter(({ target }) => !target),
    }));
  }

  private builtIn({ key }: Point): Resolution<Bean> {
    const bean = cached(this.builtIns, key.id, () =>
      outsideBean({ key, kind: 'library', name: key.label, library: 'Spring' }),
    );
    return { status: 'resolved', bindings: [bean] };
  }
}

/** A library's annotation or supertype may have a configuration that is not read make a bean of it. */
function mayBeMadeByLibrary(program: JavaProgram, wanted: JavaClass): boolean {
  return [wanted, ...program.subclassesOf(wanted)].some(
    (one) => one.annotations.some(isForeign) || (one.isInterface && !one.isHierarchyKnown),
  );
}

function capped(isUncertain: boolean): Demand | undefined {
  return isUncertain ? 'possible' : undefined;
}
