package library.notices;

class EmailChannel implements Channel {
  @Override
  public void send(String reader, String text) {
    System.out.println("Email to " + reader + ": " + text);
  }
}
