package orders;

public class Packer {
  public String pack(String body) {
    return body;
  }
}
