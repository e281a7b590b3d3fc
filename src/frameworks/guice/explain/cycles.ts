import type { Advice } from '../../../graph/wiring';
import type { JavaProgram } from '../../../languages/jvm/program';
import { classOf } from '../../../languages/jvm/types';
import type { Note } from '../../../model/finding';
import type { GuiceCycle } from '../rules/wiring';
import { deferPoint } from './edits';

/** The ways out of a loop. */
export function explainCycle(program: JavaProgram, { edges }: GuiceCycle): Partial<Advice> {
  const written = edges.filter(({ point }) => point.variable);
  const closing = written.at(-1);
  if (!closing) return {};
  const notes: Note[] = written
    .filter(({ point }) => point.deferred)
    .map(({ consumer, point }) => ({
      text: `${consumer.name} calls get() on this provider at once, so it breaks nothing.`,
      span: point.span,
    }));
  notes.push({
    text: `Inject a Provider<${closing.point.key.label}> into ${closing.consumer.name}, and call it only after construction.`,
    span: closing.point.span,
  });
  const concrete = written.find(({ point }) => !classOf(point.key.type)?.isInterface);
  if (closing.consumer.home.switches.has('disableCircularProxies')) {
    notes.push({ text: 'Circular proxies are disabled, so neither an interface nor a field breaks the loop.' });
  } else {
    if (concrete)
      notes.push({
        text: `Or ask for an interface instead of ${concrete.point.key.label}: Guice proxies the one on which a loop closes.`,
        span: concrete.point.span,
      });
    notes.push({ text: 'Or inject the links into fields: Guice then hands out the objects before they are complete.' });
  }
  // A provider method that hands the object on at once would only call the provider.
  const deferrable = written.toSorted(
    (a, b) => Number(a.consumer.kind === 'method') - Number(b.consumer.kind === 'method'),
  );
  return { notes, fixes: () => deferrable.flatMap(({ point }) => deferPoint(program, point)) };
}
