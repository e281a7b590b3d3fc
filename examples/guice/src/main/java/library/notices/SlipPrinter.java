package library.notices;

class SlipPrinter implements Channel {
  @Override
  public void send(String reader, String text) {
    System.out.println("Slip for " + reader + ": " + text);
  }
}
