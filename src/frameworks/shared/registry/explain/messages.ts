import type { Advice } from '../../../../graph/wiring';
import { uniqueBy } from '../../../../model/collections';
import type { Note } from '../../../../model/finding';
import { spanId } from '../../../../model/span';
import { nameOf } from '../../../../workspace/paths';
import { bareName } from '../../ecmascript/token-names';
import { describeTags } from '../keys';
import type { Edge, Node, Registration } from '../model';
import { providerName } from '../rules/bindings';
import type { Catalogue, Known } from '../rules/catalogue';
import type { RegistryFramework } from '..';
import { useOtherTag, useOtherToken } from './fixes';

const NOTE_LIMIT = 5;

/** "Till needs TYPES.Ledger (Symbol(Books))" */
function requestOf(edge: Edge, consumer: Node): string {
  const { key, token, tokenSpan, tags, via, registry } = edge;
  const written = token.kind === 'class' ? '' : registry.run.program.textOf(tokenSpan);
  const isNamedOtherwise = via !== 'lookup' && /^[\w.]+$/.test(written) && !written.endsWith(bareName(key));
  const verb = via === 'link' ? 'stands for' : via === 'lookup' ? 'asks for' : 'needs';
  return `${consumer.name} ${verb} ${isNamedOtherwise ? `${written} (${key.label})` : key.label}${describeTags(tags)}`;
}

export function explainAbsent(framework: RegistryFramework, catalogue: Catalogue, edge: Edge, consumer: Node): Advice {
  const { done, noun } = framework.words;
  const { key, selection, containerGap, registry } = edge;
  const refusing = selection.status === 'absent' ? selection.registrations : [];
  const elsewhere = catalogue
    .of(key)
    .filter((other) => !refusing.some(({ call }) => call && spanId(call.span) === spanId(other.span)));
  const lookalikes = catalogue.lookalikesOf(key);
  const known = refusing.length > 0 ? undefined : framework.causeOfAbsence?.(edge);
  const cause =
    refusing.length > 0
      ? `but no ${noun} of it accepts that request`
      : (known?.text ?? (containerGap ? `which is ${done} nowhere in the workspace` : `which is not ${done}`));
  // A helper may have made several of them at one place.
  const notes = uniqueBy<Note>(
    [
      ...(known ? [known.note] : []),
      ...refusing.map((other) => ({
        text: `${providerName(other)} is ${done} only ${other.constraint?.text ?? ''}.`,
        span: other.call?.span,
      })),
      ...elsewhere.map((other) => ({
        text: whyNotCounted(other, edge, framework),
        span: other.removedBy ?? other.span,
      })),
      ...lookalikes.map((other) => ({
        text: `${other.key.label} is ${done}, but ${differenceOf(other, edge)}.`,
        span: other.span,
      })),
    ],
    ({ text, span }) => `${text} ${span ? spanId(span) : ''}`,
  ).slice(0, NOTE_LIMIT);
  return {
    message: `${requestOf(edge, consumer)}, ${cause}${selection.status === 'found' ? ', so the abstract class itself is built' : ''}.`,
    notes: containerGap
      ? [...notes, { text: `The container may hold more: ${containerGap.reason}.`, span: containerGap.span }]
      : notes,
    fixes: () => [
      ...refusing.flatMap((other) => useOtherTag(edge, other)),
      ...lookalikes.flatMap(({ own }) =>
        own && registry.chain().includes(own.registry) ? useOtherToken(edge, own) : [],
      ),
      ...(known?.fixes() ?? []),
      // A second registration would be a rival of the one that is on its way.
      ...(elsewhere.some(({ own }) => own && isNotAwaited(own, edge)) ? [] : framework.fixesFor(edge, elsewhere)),
    ],
  };
}

function isNotAwaited(
  { phase, removedBy, madeAt, registry: holder }: Registration,
  { origin, askedAt, registry }: Edge,
): boolean {
  return (
    phase === 'later' &&
    origin?.phase === 'first' &&
    !removedBy &&
    madeAt < askedAt &&
    registry.chain().includes(holder)
  );
}

function whyNotCounted(other: Known, edge: Edge, { words: { done, verb } }: RegistryFramework): string {
  const {
    registry,
    askedAt,
    key: { label },
  } = edge;
  const { own, module, removedBy, span } = other;
  if (own && registry.chain().includes(own.registry)) {
    if (own.madeAt > askedAt) return `${label} is ${done} only after the lookup has run.`;
    if (isNotAwaited(own, edge))
      return `${label} is ${done} only after an await, and the lookup does not wait for that.`;
    return removedBy
      ? `${label} was ${done}, but is taken away here.`
      : `A parent container has ${label}, but the child's own hides it.`;
  }
  if (own?.registry.chain().includes(registry))
    return `${label} is ${done} in a child container, which its parent cannot see.`;
  if (module) return `${module.name} ${verb}s it, but this container does not load that module.`;
  if (!own && !registry.run.loaded.has(span.file) && other.isGlobal) {
    return `${nameOf(span.file)} ${verb}s it, but never runs: nothing imports it, or only for a type, and the compiler drops that import.`;
  }
  return other.role === 'library' && other.isDeferred
    ? `${label} is ${done} in a function that nothing calls.`
    : `${label} is ${done} in another container.`;
}

function differenceOf({ tokenKind: theirs }: Known, { token }: Edge): string {
  const ours = token.kind;
  if (token.kind === 'token' && token.label)
    return 'that is another token: a token equals only itself, whatever its name';
  if (theirs === 'token' && ours === 'token')
    return 'that is another symbol: each call of Symbol() makes a new one, whatever its text';
  if (theirs === ours)
    return theirs === 'class' ? 'that is another class of the same name' : 'it is spelled differently';
  const kinds: Partial<Record<typeof ours, string>> = {
    class: 'a class',
    token: 'a symbol',
    constant: 'a string',
  };
  return `that token is ${kinds[theirs] ?? "a library's"} and this one ${kinds[ours] ?? "a library's"}`;
}

export function explainAmbiguous({ words: { noun } }: RegistryFramework, edge: Edge, consumer: Node): Advice {
  const { registrations } = edge.selection;
  return {
    message: `${requestOf(edge, consumer)} as one object, but ${registrations.length} ${noun}s match: ${registrations.map(providerName).join(', ')}.`,
    notes: [
      ...registrations
        .slice(0, NOTE_LIMIT)
        .map((other) => ({ text: `${providerName(other)} matches.`, span: other.call?.span })),
      {
        text: 'Replace the earlier one with rebind, tell them apart with a constraint, or take them all with @multiInject.',
      },
    ],
  };
}
