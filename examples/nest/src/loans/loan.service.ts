import { Injectable } from '@nestjs/common';
import { CopyFinder } from '../catalogue/copy-finder';
import { TitleSearch } from '../catalogue/title-search';
import { Notifier } from '../notices/notifier';

@Injectable()
export class LoanService {
  constructor(
    private readonly search: TitleSearch,
    // Fault: CatalogueModule keeps CopyFinder to itself. Add `CopyFinder,` to its exports.
    private readonly copies: CopyFinder,
    private readonly notifier: Notifier,
  ) {}

  lend(title: string): boolean {
    const book = this.search.find(title);
    if (!book || !this.copies.isOnShelf(book.isbn)) return false;
    this.notifier.send(`${book.title} is ready to collect.`);
    return true;
  }
}
