import { Injectable } from '@nestjs/common';
import { BookRepository } from './book.repository';

@Injectable()
export class CopyFinder {
  constructor(private readonly books: BookRepository) {}

  isOnShelf(isbn: string): boolean {
    return this.books.all().some((book) => book.isbn === isbn && book.copies > 0);
  }
}
