import { HttpClient } from '@angular/common/http';
import { inject, Injectable, InjectionToken } from '@angular/core';
import { Observable } from 'rxjs';

export const CATALOGUE_URL = new InjectionToken<string>('catalogue url');

export abstract class SeedCatalogue {
  abstract varieties(): Observable<string[]>;
}

@Injectable()
export class HttpSeedCatalogue extends SeedCatalogue {
  private readonly http = inject(HttpClient);
  private readonly url = inject(CATALOGUE_URL);

  varieties(): Observable<string[]> {
    return this.http.get<string[]>(this.url);
  }
}
