package org.bellnet.io;

import java.util.Locale;
import java.util.regex.Pattern;
import org.bellnet.mdp.InputException;

/** Tells a file's format by its first bytes, then by its name, then by its first lines. */
final class FormatGuess {
  private static final Pattern JSON = Pattern.compile("\\A\\s*+(\\{|\\[\\s*+[\\[{])");
  private static final Pattern CASSANDRA =
      Pattern.compile("(?m)^[ \\t]*+(T[ \\t]*:[^\\n]*:|T:|values[ \\t]*:|observations[ \\t]*:)");
  private static final Pattern CASSANDRA_ITEMS =
      Pattern.compile("(?m)^[ \\t]*+(states|actions)[ \\t]*:");

  private FormatGuess() {}

  static MdpFormat of(Input input) {
    if (input.startsWith("PK\3\4") || input.startsWith("PK\5\6")) {
      return MdpFormat.NPZ;
    }
    refuseForeign(input);
    String name = input.name().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "npz" -> MdpFormat.NPZ;
      case "json" -> MdpFormat.JSON;
      case "csv", "tsv" -> MdpFormat.TABLE;
      case "mdp", "pomdp" -> MdpFormat.CASSANDRA;
      case "map", "grid" -> MdpFormat.GRID;
      default -> byContent(input.textHead());
    };
  }

  /** Refuses, with advice, the files that are most often taken for ours. */
  static void refuseForeign(Input input) {
    if (input.startsWith("\u0093NUMPY")) {
      throw new InputException(
          "a .npy file holds one nameless array; save an archive, as in np.savez(file, P=P, R=R)");
    }
    if (input.startsWith("\u0080")) {
      throw new InputException(
          "this looks like a Python pickle, which is not read; save it with np.savez or json.dump");
    }
    if (input.startsWith("\u00d0\u00cf\u0011\u00e0")) {
      throw workbook();
    }
  }

  static InputException workbook() {
    return new InputException("this is a workbook; save its sheet as CSV");
  }

  private static MdpFormat byContent(String head) {
    if (JSON.matcher(head).find()) {
      return MdpFormat.JSON;
    }
    if (CASSANDRA.matcher(head).find()) {
      return MdpFormat.CASSANDRA;
    }
    if (TableLayout.hasHeader(head)) {
      return MdpFormat.TABLE;
    }
    if (CASSANDRA_ITEMS.matcher(head).find()) {
      return MdpFormat.CASSANDRA;
    }
    return GridReader.looksLikeMap(head) ? MdpFormat.GRID : MdpFormat.TABLE;
  }
}
