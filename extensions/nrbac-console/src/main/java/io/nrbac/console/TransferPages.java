package io.nrbac.console;

import io.nrbac.PolicyDocument;
import io.nrbac.console.Form.Option;
import java.util.List;

/** Export, and import in two steps: upload, then a preview to confirm. */
final class TransferPages {
  private TransferPages() {}

  static void choose(Screen screen) {
    screen.enter("/transfer");
    screen
        .section("Export")
        .note("This namespace's whole policy, as a file that can be imported again.")
        .button("Download as YAML", screen.link("/export.yaml"));
    screen
        .section("Import")
        .note(
            "YAML or CSV files. An import deletes nothing but may replace dates and settings, and"
                + " you see who gains and loses before anything changes.")
        .add(
            screen
                .form("upload", "Preview")
                .files("files", "Files")
                .select(
                    "encoding",
                    "Encoding",
                    List.of(
                        new Option("", "Unicode"),
                        new Option("GB18030", "GBK"),
                        new Option("windows-1252", "Windows-1252")))
                .optional("admin", "Administrator of new namespaces", ""));
  }

  static void preview(Screen screen) {
    screen.enter("/transfer");
    screen.title(screen.t("Preview"));
    PolicyDocument files = Uploads.kept(screen.call);
    ReviewPages.differences(
        screen, paging -> screen.call.session().administration().dryRun(files, paging));
    Section section =
        screen
            .section("Import")
            .note("Nothing has changed yet.")
            .add(screen.form("import", "Import"))
            .button("Cancel", screen.link("/transfer"));
    files.notes().forEach(note -> section.say(note.toString()));
  }
}
