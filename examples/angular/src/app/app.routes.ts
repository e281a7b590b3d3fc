import { inject } from '@angular/core';
import { CanActivateFn, Routes } from '@angular/router';
import { Basket } from './basket/basket';
import { CataloguePage } from './catalogue/catalogue-page';
import { Postage } from './checkout/postage';

const hasPackets: CanActivateFn = () => inject(Basket).packets().length > 0;

export const routes: Routes = [
  { path: '', component: CataloguePage },
  { path: 'checkout', canActivate: [hasPackets], providers: [Postage], loadComponent: () => import('./checkout/checkout-page') },
];
