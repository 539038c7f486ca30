package io.nrbac.guard;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.RequiresAccess;
import io.nrbac.internal.text.Words;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;

/** One table of calls and their answers, which every way of enforcing the annotation must give. */
public final class GuardTable {
  /** The place of the annotation, the user (- for nobody), the column, and the HTTP status. */
  private static final String ROWS =
      """
      method     alice Society  200
      method     alice Military 403
      method     alice Nowhere  403
      method     -     Society  401
      method     lena  VeryNews.Society 200
      method     wendy Society  403
      method     alice Society:Article:Read 403
      method     alice null     403
      type       wendy Society  200
      type       rita  Society  403
      both       alice Society  200
      both       wendy Society  403
      both       eve   Entertainment 403
      allOf      lena  Society  200
      allOf      alice Society  403
      anyOf      alice Society  200
      anyOf      wendy Society  200
      anyOf      john  Society  403
      interface  alice Society  200
      interface  wendy Society  403
      superclass alice Society  200
      superclass wendy Society  403
      bridge     alice Society  200
      bridge     wendy Society  403
      meta       alice Society  200
      meta       wendy Society  403
      open       -     Society  200
      """;

  public static final String MODIFY = "{+column}:Article:Modify:{id}";
  public static final String WORKFLOW = "{+column}:Workflow:Modify";
  public static final String TEMPLATE = "{+column}:Template:Read";

  private GuardTable() {}

  /** Makes a call, and returns its outcome as an HTTP status. A null user is anonymous. */
  public interface Caller {
    int call(String user, String place, String column);
  }

  public static void verify(Caller caller) {
    List<String> rows = ROWS.lines().map(row -> row.replaceAll(" +", " ")).toList();
    assertThat(
            rows.stream()
                .map(Words::split)
                .map(
                    row ->
                        String.join(" ", row.subList(0, 3))
                            + " "
                            + caller.call(
                                row.get(1).equals("-") ? null : row.get(1),
                                row.get(0),
                                row.get(2))))
        .containsExactlyElementsOf(rows);
  }

  /** Calls the method in which the annotation has this place. */
  public static String call(Desk desk, Archive archive, String place, String written) {
    String column = written.equals("null") ? null : written;
    Store<String> generic = desk;
    return switch (place) {
      case "method" -> desk.method(column, 7);
      case "type" -> archive.type(column);
      case "both" -> archive.both(column, 7);
      case "allOf" -> desk.allOf(column, 7);
      case "anyOf" -> desk.anyOf(column, 7);
      case "interface" -> desk.declared(column, 7);
      case "superclass" -> desk.overridden(column, 7);
      case "bridge" -> generic.bridge(column, 7);
      case "meta" -> desk.meta(column, 7);
      default -> desk.open();
    };
  }

  @Retention(RetentionPolicy.RUNTIME)
  @RequiresAccess(MODIFY)
  public @interface Editors {}

  public interface Store<T> {
    @RequiresAccess(MODIFY)
    String bridge(T column, long id);
  }

  public interface Desk extends Store<String> {
    String method(String column, long id);

    String allOf(String column, long id);

    String anyOf(String column, long id);

    @RequiresAccess(MODIFY)
    String declared(String column, long id);

    String overridden(String column, long id);

    String meta(String column, long id);

    String open();
  }

  public abstract static class BaseDesk {
    @RequiresAccess(MODIFY)
    public abstract String overridden(String column, long id);
  }

  public static class PlainDesk extends BaseDesk implements Desk {
    @Override
    @RequiresAccess(MODIFY)
    public String method(String column, long id) {
      return "done";
    }

    @Override
    @RequiresAccess({MODIFY, WORKFLOW})
    public String allOf(String column, long id) {
      return "done";
    }

    @Override
    @RequiresAccess(
        value = {MODIFY, WORKFLOW},
        any = true)
    public String anyOf(String column, long id) {
      return "done";
    }

    @Override
    public String declared(String renamed, long id) {
      return "done";
    }

    @Override
    public String overridden(String column, long id) {
      return "done";
    }

    @Override
    public String bridge(String column, long id) {
      return "done";
    }

    @Override
    @Editors
    public String meta(String column, long id) {
      return "done";
    }

    @Override
    public String open() {
      return "done";
    }
  }

  public interface Archive {
    String type(String column);

    String both(String column, long id);
  }

  @RequiresAccess(TEMPLATE)
  public static class PlainArchive implements Archive {
    @Override
    public String type(String column) {
      return "done";
    }

    @Override
    @RequiresAccess(MODIFY)
    public String both(String column, long id) {
      return "done";
    }
  }
}
