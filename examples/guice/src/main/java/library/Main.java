package library;

import com.google.inject.Guice;
import library.catalogue.CatalogueModule;
import library.loans.LoanDesk;
import library.loans.LoanModule;
import library.notices.NoticeModule;

public class Main {
  public static void main(String[] args) {
    LoanDesk desk = Guice.createInjector(new CatalogueModule(), new LoanModule(), new NoticeModule()).getInstance(LoanDesk.class);
    desk.lend("Middlemarch", "reader-17");
  }
}
