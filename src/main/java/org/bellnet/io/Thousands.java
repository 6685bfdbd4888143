package org.bellnet.io;

import java.util.BitSet;
import java.util.Locale;
import org.bellnet.mdp.InputException;
import org.bellnet.mdp.internal.Outcomes;

/** Rewards such as 1,250 or 1.250, read as decimals until the whole table has shown its mark. */
final class Thousands {
  private final BitSet withPoint = new BitSet();
  private final BitSet withComma = new BitSet();

  void doubt(int outcome, char mark) {
    (mark == '.' ? withPoint : withComma).set(outcome);
  }

  void settle(Outcomes outcomes, Numbers numbers, char separator, ReadOptions options) {
    // With nothing else to go by, a point is decimal, except in the semicolon files of Europe.
    boolean point = numbers.saw('.') || (!numbers.saw(',') && separator != ';');
    settle(outcomes, '.', point, numbers.saw(','), options);
    settle(outcomes, ',', numbers.saw(','), numbers.saw('.'), options);
  }

  private void settle(
      Outcomes outcomes,
      char mark,
      boolean isDecimal,
      boolean otherIsDecimal,
      ReadOptions options) {
    BitSet doubted = mark == '.' ? withPoint : withComma;
    if (doubted.isEmpty() || (isDecimal && !otherIsDecimal)) {
      return;
    }
    int first = doubted.nextSetBit(0);
    double small = outcomes.reward(first);
    String text = String.format(Locale.ROOT, "%.3f", small).replace('.', mark);
    String place = "line " + outcomes.place(first) + ": the reward " + text;
    long large = Math.round(1000 * small);
    if (isDecimal == otherIsDecimal) {
      throw new InputException(
          (place + " could be " + small + " or " + large + ";")
              + " say which mark is decimal with --decimal point or --decimal comma");
    }
    doubted.stream().forEach(i -> outcomes.setReward(i, Math.rint(1000 * outcomes.reward(i))));
    options.notice(place + " was read as " + large + ", going by the table's other numbers");
  }
}
