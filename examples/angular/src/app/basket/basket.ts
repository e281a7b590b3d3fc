import { Injectable, signal } from '@angular/core';

@Injectable({ providedIn: 'root' })
export class Basket {
  readonly packets = signal<string[]>([]);
}
