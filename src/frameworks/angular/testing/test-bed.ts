import { item, type Item, type ObjectValue, type Value } from '../../../evaluator/values';
import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import { type Span, spanId } from '../../../model/span';
import type { Gap } from '../../../model/wiring';
import type { AngularRuntime } from '../model';
import { leavesOf } from '../read/metadata';
import { Recording } from '../read/recorder';

/** The fields of a provider or of a module with providers that say what is built. */
const TELLING_FIELDS = ['provide', 'useClass', 'useExisting', 'useFactory', 'deps', 'ngModule', 'providers'];

/** What a test has told `TestBed` since it was reset, and what it has asked of it. */
export class TestBed {
  readonly imports: Item[] = [];
  readonly declarations: Item[] = [];
  readonly providers: Item[] = [];
  /** The provider objects that `overrideProvider` stands for. */
  readonly replacements: Item[] = [];
  /** The changed fields of decorators. An undefined one is taken away. */
  readonly metadata = new Map<TypeScriptClass, Map<string, Item | undefined>>();
  /** The calls of `configureTestingModule`. */
  readonly configurations: { readonly span: Span; readonly options?: ObjectValue }[] = [];
  /** Why it may hold providers that were not seen. */
  gap?: Gap;
  /** Parts of its templates are replaced, so it is not known what they build. */
  isShallow = false;

  readonly recording = new Recording();
  readonly components: { readonly type: TypeScriptClass; readonly span: Span }[] = [];

  /** Where the test first asks for something. */
  get firstUse(): Span | undefined {
    return this.recording.requests[0]?.span ?? this.components[0]?.span;
  }

  /** Equal for test beds that are wired alike. */
  signature(runtime: AngularRuntime): string {
    const print = (items: readonly (Item | undefined)[], depth = 0): unknown[] =>
      items.flatMap((source) => leavesOf(runtime, source)).map(({ value, span }) => printValue(value, span, depth));
    const printValue = (value: Value, span: Span, depth: number): unknown => {
      const inner = (parts: readonly (Value | undefined)[]): unknown[] =>
        depth > TELLING_FIELDS.length ? [] : parts.map((part) => print([part && item(part, span)], depth + 1));
      switch (value.kind) {
        case 'class':
        case 'token':
          return value.id;
        case 'constant':
          return value.value;
        case 'function':
          return spanId(value.routine.span);
        case 'library':
          return [value.library, value.name, inner(value.call?.args ?? [])];
        case 'object':
          return inner(TELLING_FIELDS.map((name) => value.fields.get(name)));
        default:
          return value.kind;
      }
    };
    return JSON.stringify([
      this.configurations.map(({ span }) => spanId(span)),
      [this.imports, this.declarations, this.providers, this.replacements].map((items) => print(items)),
      [...this.metadata].map(([type, fields]) => [type.id, [...fields].map(([name, value]) => [name, print([value])])]),
      this.gap?.reason,
      this.isShallow,
    ]);
  }

  /** Takes over what another test asks of a test bed with the same signature. */
  merge({ recording, components }: TestBed): void {
    const { requests } = this.recording;
    for (const request of recording.requests) {
      const place = spanId(request.span);
      if (!requests.some(({ key, span }) => key.id === request.key.id && spanId(span) === place))
        requests.push(request);
    }
    this.components.push(...components.filter(({ type }) => !this.components.some((own) => own.type === type)));
  }
}
