import { AsyncPipe } from '@angular/common';
import { Component, inject } from '@angular/core';
import { SeasonPicker, SowingHint } from './season';
import { SeedCatalogue } from './seed-catalogue';

@Component({ imports: [AsyncPipe, SeasonPicker, SowingHint], templateUrl: './catalogue-page.html' })
export class CataloguePage {
  readonly varieties = inject(SeedCatalogue).varieties();
}
