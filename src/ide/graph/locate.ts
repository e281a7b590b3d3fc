import type { Sources } from '../../analysis/types';
import type { CheckedGraph, Injection } from '../../model/graph';
import type { Span, TextRange } from '../../model/span';
import type { Binding } from '../../model/wiring';
import { declarationsIn, type Stretch } from './declarations';

export interface Located {
  readonly graph: CheckedGraph;
  /** An injection stands for its open end. */
  readonly subject: Binding | Injection;
}

/** A place in the cursor's file that leads to a node. */
interface Mention extends Located, Stretch {
  /** `name` declares or binds the subject, `key` declares its key, `point` asks for it, and `trace` is only near it. */
  readonly role: 'point' | 'name' | 'key' | 'trace';
}

const MARKUP = /\.(xml|html|e4xmi|ya?ml|properties)$/;

const holds = (outer: Stretch, inner: Stretch): boolean => outer.start <= inner.start && inner.end <= outer.end;

/**
 * What is injected or bound at the cursor; else what the innermost declaration around it binds; else the nearest part of a
 * container in the same class, or in the file if the cursor is in no class. Of equal matches, the one in the earliest graph.
 */
export function locate(graphs: readonly CheckedGraph[], cursor: TextRange, sources: Sources): Located | undefined {
  const mentions = graphs.flatMap((graph) => mentionsIn(graph, cursor.file, sources));
  const named = mentions.filter(({ role }) => role === 'name' || role === 'key');
  const atCursor = mentions.filter((mention) => mention.role !== 'trace' && holds(mention, cursor));
  if (atCursor.length > 0) return best(atCursor, ({ start, end }) => end - start);

  const declarations = MARKUP.test(cursor.file) ? [] : declarationsIn(sources.text(cursor.file) ?? '');
  const distance = ({ start }: Stretch): number => Math.abs(start - cursor.start);
  for (const around of declarations.filter((declaration) => holds(declaration, cursor))) {
    const inner = declarations.filter((other) => other !== around && holds(around, other));
    const own = named.filter((name) => holds(around, name) && !inner.some((other) => holds(other, name)));
    if (own.length > 0) return best(own, distance);
    if (around.isClass)
      return nearby(
        mentions.filter((mention) => holds(around, mention)),
        cursor,
      );
  }
  return nearby(mentions, cursor);
}

/** The last name above the cursor, or else the first below it. Failing names, the nearest trace. */
function nearby(mentions: readonly Mention[], cursor: Stretch): Located | undefined {
  const names = mentions.filter(({ role }) => role === 'name' || role === 'key');
  const above = names.filter(({ start }) => start <= cursor.start);
  const among = [above, names, mentions.filter(({ role }) => role === 'trace')].find(({ length }) => length > 0);
  return best(among ?? [], ({ start }) => Math.abs(start - cursor.start));
}

/** The lowest score. Of equal ones, a point comes before a name, and a name before a key. */
function best(mentions: readonly Mention[], score: (mention: Mention) => number): Located | undefined {
  const rank = ({ role }: Mention): number => ['point', 'name', 'key'].indexOf(role);
  return mentions.toSorted((a, b) => score(a) - score(b) || rank(a) - rank(b))[0];
}

function mentionsIn(graph: CheckedGraph, file: string, { rangeOf }: Sources): Mention[] {
  const mentions: Mention[] = [];
  const add = (role: Mention['role'], span: Span | undefined, subject: Located['subject']): void => {
    if (span?.file !== file) return;
    const { start, end } = rangeOf(span);
    mentions.push({ graph, subject, role, start, end });
  };
  for (const { binding, needs } of graph.nodes.values()) {
    add('name', binding.definition, binding);
    add('name', binding.span, binding);
    add('key', binding.key.declaredAt, binding);
    add('trace', binding.module?.span, binding);
    for (const injection of needs) {
      const { point, answer } = injection;
      const served = answer.status === 'resolved' ? answer.bindings : [];
      if (served.length === 0) add('key', point.key.declaredAt, injection);
      if (point.via === 'link') continue;
      add('point', point.span, served.length > 1 ? binding : (served[0] ?? injection));
      add('trace', point.span, binding);
    }
  }
  return mentions;
}
