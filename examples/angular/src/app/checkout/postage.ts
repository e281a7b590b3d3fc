import { inject, Injectable } from '@angular/core';
import { Basket } from '../basket/basket';

@Injectable()
export class Postage {
  private readonly basket = inject(Basket);

  price(): number {
    return this.basket.packets().length > 5 ? 0 : 2;
  }
}
