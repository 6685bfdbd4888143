package org.bellnet.io;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.bellnet.mdp.InputException;
import org.jspecify.annotations.Nullable;

/**
 * What {@link MdpFiles} cannot tell from a file. Immutable: each {@code with} method returns a
 * changed copy. Messages name an option by its command-line flag, which is given here beside it.
 */
public final class ReadOptions {
  @Nullable Double discount;
  @Nullable Double defaultDiscount;
  boolean costs;
  @Nullable Path rewards;
  @Nullable MdpFormat format;
  @Nullable Charset encoding;
  char decimalMark;
  List<String> columns = List.of();
  Map<String, Double> gridSettings = Map.of();
  Consumer<String> notices =
      notice -> System.getLogger(MdpFiles.class.getName()).log(System.Logger.Level.WARNING, notice);

  private ReadOptions() {}

  /** Returns the options that take everything from the file, and log notices as warnings. */
  public static ReadOptions defaults() {
    return new ReadOptions();
  }

  /** Sets the discount, in place of any in the file ({@code --discount}). */
  public ReadOptions withDiscount(double value) {
    return with(copy -> copy.discount = value);
  }

  /** Sets the discount for a file that states none. */
  public ReadOptions withDefaultDiscount(double value) {
    return with(copy -> copy.defaultDiscount = value);
  }

  /** Reads the rewards as costs, to be minimised ({@code --minimize}). */
  public ReadOptions withCosts() {
    return with(copy -> copy.costs = true);
  }

  /** Names a second table or archive that holds the rewards ({@code --rewards}). */
  public ReadOptions withRewards(Path file) {
    return with(copy -> copy.rewards = file);
  }

  /** Sets the format, which is otherwise told by name and content ({@code --format}). */
  public ReadOptions withFormat(MdpFormat value) {
    return with(copy -> copy.format = value);
  }

  /** Sets the encoding of text that has no byte-order mark ({@code --encoding}). */
  public ReadOptions withEncoding(Charset value) {
    return with(copy -> copy.encoding = value);
  }

  /** Says whether a table's decimals follow a point or a comma ({@code --decimal}). */
  public ReadOptions withDecimalMark(char mark) {
    if (mark != '.' && mark != ',') {
      throw new InputException("the decimal mark must be '.' or ',', not '" + mark + "'");
    }
    return with(copy -> copy.decimalMark = mark);
  }

  /**
   * Names a table's columns from left to right, in place of its header ({@code --columns}): state,
   * action, next, probability, reward, cost, terminated, or "-" for one to skip.
   */
  public ReadOptions withColumns(List<String> names) {
    return with(copy -> copy.columns = List.copyOf(names));
  }

  /** Sets a grid map's slip, step, goal, hole or cliff, in place of its own ({@code --grid}). */
  public ReadOptions withGridSettings(Map<String, Double> settings) {
    return with(copy -> copy.gridSettings = Map.copyOf(settings));
  }

  /** Sends notices, such as that rows were rescaled, to {@code listener}. */
  public ReadOptions withNotices(Consumer<String> listener) {
    return with(copy -> copy.notices = listener);
  }

  /** Returns the discount to use for a file that states {@code inFile}. */
  double discountFor(@Nullable Double inFile) {
    Double chosen = discount != null ? discount : inFile != null ? inFile : defaultDiscount;
    if (chosen == null) {
      throw new InputException("the file states no discount; give one, such as --discount 0.99");
    }
    if (!(chosen >= 0 && chosen < 1)) {
      throw new InputException(
          ("the discount must be at least 0 and below 1, but is " + chosen + "; ")
              + (chosen == 1
                  ? "for a long horizon give one near 1, such as --discount 0.999"
                  : "give one such as --discount 0.99"));
    }
    return chosen;
  }

  void notice(String message) {
    notices.accept(message);
  }

  private ReadOptions with(Consumer<ReadOptions> change) {
    ReadOptions copy = new ReadOptions();
    copy.discount = discount;
    copy.defaultDiscount = defaultDiscount;
    copy.costs = costs;
    copy.rewards = rewards;
    copy.format = format;
    copy.encoding = encoding;
    copy.decimalMark = decimalMark;
    copy.columns = columns;
    copy.gridSettings = gridSettings;
    copy.notices = notices;
    change.accept(copy);
    return copy;
  }
}
