package sketch;

public interface Palette {
  String foreground();
}
