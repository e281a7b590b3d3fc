package library.notices;

interface Channel {
  void send(String reader, String text);
}
