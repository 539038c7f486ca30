package io.nrbac.internal.delegation;

/** A role range as it is written: {@code [junior, senior)}. A square bracket includes its end. */
public record RangeText(String junior, boolean withJunior, String senior, boolean withSenior) {
  private static final String EXAMPLE =
      " A range is written like [SE, SCL), the junior role first.";

  public static RangeText parse(String text) {
    Symbols symbols = new Symbols("range", text);
    boolean withJunior = symbols.take('[');
    if (!withJunior && !symbols.take('(')) {
      throw symbols.wrong(
          "Begin with [ to include the first role, or ( to leave it out." + EXAMPLE);
    }
    String junior = symbols.name("Write a role there." + EXAMPLE);
    if (!symbols.take(',')) {
      throw symbols.wrong(
          "Write a comma there, or put a name with spaces or signs in double quotes." + EXAMPLE);
    }
    String senior = symbols.name("Write a role there." + EXAMPLE);
    boolean withSenior = symbols.take(']');
    if (!withSenior && !symbols.take(')')) {
      throw symbols.wrong("End with ] to include the second role, or ) to leave it out." + EXAMPLE);
    }
    symbols.requireEnd("Remove what follows the range; another range needs another rule.");
    return new RangeText(junior, withJunior, senior, withSenior);
  }

  @Override
  public String toString() {
    return (withJunior ? "[" : "(")
        + Symbols.write(junior)
        + ", "
        + Symbols.write(senior)
        + (withSenior ? "]" : ")");
  }
}
