import { Injectable } from '@nestjs/common';
import { Book, BookRepository } from './book.repository';

@Injectable()
export class TitleSearch {
  constructor(private readonly books: BookRepository) {}

  find(words: string): Book | undefined {
    return this.books.all().find((book) => book.title.includes(words));
  }
}
