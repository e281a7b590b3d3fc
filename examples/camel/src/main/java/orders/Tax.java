package orders;

public interface Tax {
  String add(String body);
}
