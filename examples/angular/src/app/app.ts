import { Component, inject } from '@angular/core';
import { RouterOutlet } from '@angular/router';
import { Basket } from './basket/basket';

@Component({
  selector: 'app-root',
  imports: [RouterOutlet],
  template: '<header>{{ basket.packets().length }} packets</header><router-outlet />',
})
export class App {
  readonly basket = inject(Basket);
}
