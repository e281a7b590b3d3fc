import { Component, inject } from '@angular/core';
import { Router } from '@angular/router';
import { Postage } from './postage';

@Component({ template: '<p>Postage: {{ postage.price() }}</p><button (click)="cancel()">Back</button>' })
export default class CheckoutPage {
  readonly postage = inject(Postage);

  cancel(): void {
    // A deliberate fault: a click handler is no injection context.
    void inject(Router).navigateByUrl('/');
  }
}
