import type { Frame } from '../../../../evaluator/frame';
import type { Value } from '../../../../evaluator/values';
import { extended } from '../../../../model/collections';
import type { JavaClass } from '../../java-class';
import type { Origin } from '../../kotlin/top-level';
import { libraryParentOf } from '../dispatch';
import { invokeBuiltIn } from '../library';
import { classOfValue } from '../values';
import type { KotlinCall } from './context';
import { callOnDataClass } from './generated';
import { namedClassOf } from './properties';
import type { KotlinScope } from './scope';
import { callStandardExtension, callStandardFunction } from './standard-library';

/**
 * A call that no code of the workspace takes. It is offered to Kotlin's standard library, to the receivers as a member, and to the
 * framework as a function of each package that the file may import it from. `packageName` is given where the call names one.
 */
export function callLibrary(
  scope: KotlinScope,
  name: string,
  target: Value | undefined,
  call: KotlinCall,
  frame: Frame,
  packageName?: string,
): Value {
  const {
    runtime,
    runtime: { evaluator, dispatch },
  } = scope;
  const all = packageName ? [{ holder: packageName, name, isExplicit: true }] : scope.originsOf(name);
  const explicit = all.filter(({ isExplicit, holder }) => isExplicit && !/^kotlin(\.|$)/.test(holder));
  const receivers = target ? [target] : packageName ? [] : scope.receivers(frame);
  const [nearest] = receivers;
  const standard =
    explicit.length > 0
      ? undefined
      : ((target ? undefined : callStandardFunction(runtime, name, call)) ??
        (nearest && callStandardExtension(runtime, nearest, name, call)));
  if (standard) return standard;
  for (const receiver of receivers) {
    const result = callMember(scope, receiver, name, call);
    if (result) return result;
  }
  for (const origin of explicit.length > 0 ? explicit : all) {
    const holder = classAt(scope, origin);
    const result = holder
      ? dispatch.tryLibrary(holder, origin.name, call)
      : evaluator.tryLibrary(
          extended(call, { library: origin.holder, name: origin.name, isNew: false, receiver: nearest }),
        );
    if (result) return result;
  }
  const [imported] = explicit;
  const holder = imported ? classAt(scope, imported) : undefined;
  if (holder && !target) return dispatch.unreadable(holder, name, call);
  const result = imported
    ? extended(evaluator.unreadable(call, `it depends on ${name}, which is library code`), {
        symbol: nearest && evaluator.branches.memberSymbol(nearest, name, call),
      })
    : dispatch.unreadable(
        nearest && libraryClassOf(nearest),
        name,
        call,
        nearest && !namedClassOf(nearest) ? nearest : undefined,
      );
  // It may be an extension of any of them.
  for (const receiver of receivers)
    if (receiver.kind === 'handle' || receiver === target) evaluator.escape(receiver, result);
  return result;
}

function callMember({ runtime }: KotlinScope, receiver: Value, name: string, call: KotlinCall): Value | undefined {
  const { evaluator, dispatch } = runtime;
  if (receiver.kind === 'handle') {
    if (receiver.escape) evaluator.summaries.noteWiring();
    return receiver.invoke?.(name, call);
  }
  const named = namedClassOf(receiver);
  const [own, self] = named ? [named, undefined] : [classOfValue(receiver), receiver];
  const generated = own?.isInWorkspace
    ? (dispatch.generatedMember(own, self, name, call) ?? (self && callOnDataClass(runtime, self, name, call)))
    : undefined;
  const library = receiver.kind === 'function' ? undefined : libraryClassOf(receiver);
  if (generated ?? library) return generated ?? (library && dispatch.tryLibrary(library, name, call, self));
  if (named) return undefined;
  const isOpaque = !own && (receiver.kind === 'unknown' || receiver.kind === 'library');
  const offered = isOpaque
    ? evaluator.tryLibrary(
        extended(call, { library: receiver.kind === 'library' ? receiver.library : '', name, isNew: false, receiver }),
      )
    : undefined;
  return offered ?? invokeBuiltIn(runtime, receiver, name, call);
}

function libraryClassOf(receiver: Value): JavaClass | undefined {
  const owner = namedClassOf(receiver) ?? classOfValue(receiver);
  return owner?.isInWorkspace ? libraryParentOf(owner) : owner;
}

/** Set where a member of a library's class is imported. */
function classAt({ runtime, owner }: KotlinScope, { holder }: Origin): JavaClass | undefined {
  const declaration = /\.\p{Lu}/u.test(holder)
    ? runtime.program.classNamed(holder.replace(/\.Companion$/, ''), owner.sourceSet)
    : undefined;
  return declaration?.isInWorkspace ? undefined : declaration;
}
