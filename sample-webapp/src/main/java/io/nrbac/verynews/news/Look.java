package io.nrbac.verynews.news;

import io.nrbac.text.InputException;
import java.util.List;

/**
 * A template: how a column's articles look. It is choices and plain text, so it cannot run
 * anything.
 */
public record Look(String name, String type, String colour, String layout, String signOff)
    implements Design {
  /** The typefaces. */
  public static final List<String> TYPES = List.of("serif", "sans", "mono");

  /** The colours of the heading. */
  public static final List<String> COLOURS = List.of("black", "red", "purple", "green", "blue");

  /** Plain, with a large initial, with a centred heading, or in two columns. */
  public static final List<String> LAYOUTS = List.of("plain", "initial", "centred", "columns");

  /** The look of a column that has no template enabled. */
  public static final Look PLAIN = new Look("Plain", "serif", "black", "plain", "");

  /** Refuses anything but the choices. */
  public Look {
    name = Texts.title(name);
    signOff = Texts.line("closing line", signOff);
    if (!TYPES.contains(type) || !COLOURS.contains(colour) || !LAYOUTS.contains(layout)) {
      throw new InputException("Choose the typeface, the colour and the layout from their lists.");
    }
  }

  @Override
  public Kind kind() {
    return Kind.TEMPLATE;
  }
}
