package cafe;

interface Extra {
  String name();
}
