import type { Evaluator } from '../../../evaluator/evaluator';
import { isNullish, type Item, item, type Value } from '../../../evaluator/values';
import type { Span } from '../../../model/span';
import { fieldOf, listIn, libraryProvider } from './values';

interface Request {
  readonly library: string;
  /** Under which the module keeps its options. */
  readonly token: Value;
  readonly options: Value;
  readonly span: Span;
  /** The library is only assumed to follow the convention. */
  readonly isGuess?: boolean;
}

/** What a `forRootAsync({ imports, inject, useFactory | useClass | useExisting })` adds to its module. */
export function asyncOptions(
  evaluator: Evaluator,
  { library, token, options, span, isGuess }: Request,
): { imports: Item[]; providers: Item[] } {
  const present = (name: string): Item[] =>
    evaluator.alternatives([fieldOf(evaluator, options, name, span)]).filter(({ value }) => !isNullish(value));
  const listed = (name: string): Item[] => listIn(evaluator, options, name, span);
  const classes = present('useClass');
  const inject = [...listed('inject'), ...classes, ...present('useExisting')];
  return {
    imports: listed('imports'),
    providers: [
      ...classes,
      ...['extraProviders', 'providers', 'provideInjectionTokensFrom'].flatMap(listed),
      item(libraryProvider(library, token, inject, { isGuess }), span),
    ],
  };
}
