import type { Pausing } from '../../../db/query';
import { item, type Item } from '../../../evaluator/values';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import { nameOf } from '../../../workspace/paths';
import type { Checking } from '../../framework';
import type { Overrides } from '../model';
import { Directives } from '../read/markup/directives';
import { Templates, type TestScope } from '../read/markup/templates';
import { leavesOf, metadataOf } from '../read/metadata';
import { ProviderList } from '../read/providers';
import { Application } from '../rules/application';
import { entryBinding } from '../rules/bindings';
import type { TestBatch } from './discover';
import type { TestBed } from './test-bed';
import { TestRun } from './test-run';
import { TEST_ENTRY, TestWiring } from './wiring';

type Shared = Pick<TestScope, 'directives' | 'matched'>;

/** Builds one container for each distinct test bed of each file in a batch. */
export class TestContainers {
  private readonly run: TestRun;
  /** For the test beds that override no decorator. */
  private readonly shared: Shared;

  constructor(
    program: TypeScriptProgram,
    private readonly batch: TestBatch,
  ) {
    this.run = new TestRun(program, batch);
    this.shared = this.freshScopes();
  }

  *all(): Checking {
    const { runtime } = this.run.api;
    for (const file of this.batch.files) {
      const { beds, mocked } = this.run.run(file);
      yield;
      for (const [index, bed] of beds.entries()) {
        // The container is checked before this goes on, so its overrides hold for as long as it is read.
        runtime.overrides = this.overridesOf(bed);
        yield yield* this.wiringOf(bed, file, index, mocked);
        runtime.overrides = undefined;
      }
    }
  }

  private freshScopes(): Shared {
    return { directives: new Directives(this.run.api.runtime), matched: new Map() };
  }

  private overridesOf(bed: TestBed): Overrides {
    const list = new ProviderList(this.run.api.runtime);
    for (const replacement of bed.replacements) list.addProviders(replacement);
    return { metadata: bed.metadata, providers: new Map(list.providers.map((one) => [one.key.id, one])) };
  }

  private *wiringOf(bed: TestBed, file: string, index: number, mocked: ReadonlySet<string>): Pausing<TestWiring> {
    const { api } = this.run;
    const { runtime } = api;
    const own = bed.configurations.filter(({ span }) => !this.batch.setUpFiles.includes(span.file));
    const configuration = own.findLast(({ span }) => span.file === file) ?? own.at(-1);
    const span = configuration?.span ?? bed.firstUse ?? { file, start: 0, end: 0 };
    const listOf = (items: readonly Item[]): Item => item(runtime.evaluator.list(items, span), span);
    const [imports, declarations] = [listOf(bed.imports), listOf(bed.declarations)];
    const templates: Templates = new Templates(api, () => [], {
      ...(bed.metadata.size > 0 ? this.freshScopes() : this.shared),
      imports,
      declarations,
      isShallow:
        bed.isShallow ||
        bed.gap !== undefined ||
        leavesOf(runtime, declarations).some(({ value }) => value.kind === 'unknown'),
      modules: () => [...application.environments.keys()].flatMap(({ table }) => [...table.list.modules]),
    });
    const application: Application = new Application(api, templates, {
      span,
      components: [],
      config: configuration?.options,
      test: { imports, providers: listOf([...bed.providers, ...bed.replacements]) },
    });
    if (bed.gap) application.gaps.push(bed.gap);
    const { requests } = bed.recording;
    if (requests.length > 0)
      application.entries.push({
        binding: entryBinding(TEST_ENTRY, span, application.root, () => requests),
        demand: 'certain',
      });
    for (const { type } of bed.components) if (metadataOf(type, ['Component'])) yield* application.show(type);

    const ordinal = index > 0 ? ` (${index + 1})` : '';
    const wiring = new TestWiring(
      application,
      { id: `angular:${file}#TestBed${ordinal}`, name: `${nameOf(file)}${ordinal}`, span, role: 'test' },
      bed,
      mocked,
    );
    yield* wiring.addOwnRoots();
    return wiring;
  }
}
