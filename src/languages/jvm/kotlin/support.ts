import type { EditingSyntax } from '../editing/syntaxes';
import { KotlinScope } from '../runtime/kotlin/scope';
import { KotlinEditor } from '../syntax/kotlin/editing/kotlin-editor';
import { KotlinWriter } from '../syntax/kotlin/editing/kotlin-writer';
import { KotlinSource } from '../syntax/kotlin/kotlin-source';

const editing: EditingSyntax = {
  writer: (namer) => new KotlinWriter(namer),
  editor: (...given) => new KotlinEditor(...given),
};

/** What reads, runs and edits Kotlin. It is loaded only for a workspace that has some, so others import only its type. */
export const kotlinSupport = { Source: KotlinSource, Scope: KotlinScope, editing };

export type KotlinSupport = typeof kotlinSupport;
