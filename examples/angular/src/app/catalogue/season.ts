import { Component, inject, Injectable, signal } from '@angular/core';

@Injectable()
export class Season {
  readonly month = signal('March');
}

@Component({ selector: 'season-picker', template: '<h2>Sow now</h2><ng-content />', providers: [Season] })
export class SeasonPicker {
  readonly season = inject(Season);
}

@Component({ selector: 'sowing-hint', template: 'Sow in {{ season.month() }}' })
export class SowingHint {
  // A deliberate fault: catalogue-page.html has one sowing-hint outside the season-picker.
  readonly season = inject(Season);
}
