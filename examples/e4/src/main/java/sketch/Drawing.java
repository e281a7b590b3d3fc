package sketch;

public class Drawing {}
