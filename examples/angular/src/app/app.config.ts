import { provideHttpClient } from '@angular/common/http';
import { ApplicationConfig } from '@angular/core';
import { provideRouter } from '@angular/router';
import { routes } from './app.routes';
import { CATALOGUE_URL, HttpSeedCatalogue, SeedCatalogue } from './catalogue/seed-catalogue';

export const appConfig: ApplicationConfig = {
  providers: [
    provideRouter(routes),
    provideHttpClient(),
    { provide: CATALOGUE_URL, useValue: '/api/seeds' },
    { provide: SeedCatalogue, useClass: HttpSeedCatalogue },
  ],
};
