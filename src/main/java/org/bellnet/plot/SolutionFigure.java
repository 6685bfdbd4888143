package org.bellnet.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.bellnet.mdp.InputException;
import org.bellnet.mdp.Mdp;
import org.bellnet.plot.internal.BarPanel;
import org.bellnet.plot.internal.BarPanel.Bar;
import org.bellnet.plot.internal.Figure;
import org.bellnet.plot.internal.GridPanel;
import org.bellnet.plot.internal.LinePanel;
import org.bellnet.plot.internal.Panel;
import org.bellnet.plot.internal.Series;

/** Chooses the panels that suit an MDP's kind and size. */
final class SolutionFigure {
  private static final int WIDTH = 880;
  private static final int MOST_STATES_LISTED = 30;
  private static final int MOST_ACTIONS_LISTED = 12;

  private final Mdp mdp;
  private final double[] values;
  private final int[] policy;

  SolutionFigure(Mdp mdp, double[] values, int[] policy) {
    if (values.length != mdp.states() || policy.length != mdp.states()) {
      throw new InputException(
          "cannot plot %d values and %d actions on %d states"
              .formatted(values.length, policy.length, mdp.states()));
    }
    for (int state = 0; state < policy.length; state++) {
      if (!mdp.isAvailable(state, policy[state])) {
        throw new InputException("action " + policy[state] + " is not available in state " + state);
      }
    }
    this.mdp = mdp;
    this.values = values;
    this.policy = policy;
  }

  Figure draw(String title, double[] errorBounds) {
    Figure figure = new Figure(title);
    boolean iterated = errorBounds.length > 1;
    if (mdp.grid().isEmpty() && mdp.states() > MOST_STATES_LISTED) {
      figure.addRow(valuesByState());
      return iterated
          ? figure.addRow(actionCounts(WIDTH / 2), convergence(errorBounds, WIDTH / 2))
          : figure.addRow(actionCounts(WIDTH));
    }
    Panel main = mdp.grid().isPresent() ? new GridPanel("", mdp, values, policy) : listOfStates();
    figure.addRow(main);
    return iterated
        ? figure.addRow(convergence(errorBounds, Math.max(WIDTH / 2, main.width())))
        : figure;
  }

  private Panel listOfStates() {
    List<Bar> bars =
        IntStream.range(0, mdp.states())
            .mapToObj(
                s -> new Bar(name(mdp.stateNames(), "state", s), values[s], action(policy[s])))
            .toList();
    return new BarPanel("The " + quantity() + " and the action of each state", bars, WIDTH);
  }

  private Panel valuesByState() {
    int run = Series.runLength(values.length);
    String heading =
        "The "
            + quantity()
            + " of each state"
            + (run == 1 ? "" : " (mean and range of every " + run + " states)");
    Series line = Series.indexed("", Series.BLUE, 0, 0, values);
    return new LinePanel(heading, "state number", quantity(), List.of(line), WIDTH);
  }

  private Panel actionCounts(int width) {
    int[] counts = new int[mdp.actions()];
    for (int action : policy) {
      counts[action]++;
    }
    List<Bar> bars = new ArrayList<>();
    IntStream.range(0, counts.length)
        .filter(action -> counts[action] > 0)
        .boxed()
        .sorted(Comparator.comparingInt(action -> -counts[action]))
        .limit(MOST_ACTIONS_LISTED)
        .forEach(action -> bars.add(new Bar(action(action), counts[action], "")));
    double rest = policy.length - bars.stream().mapToDouble(Bar::value).sum();
    if (rest > 0) {
      bars.add(new Bar("all others", rest, ""));
    }
    return new BarPanel("States that take each action", bars, width);
  }

  private static Panel convergence(double[] errorBounds, int width) {
    return LinePanel.logarithmic(
        "Convergence", "iteration", "proven error bound", errorBounds, width);
  }

  private String quantity() {
    return mdp.minimizes() ? "cost" : "value";
  }

  private String action(int action) {
    return name(mdp.actionNames(), "action", action);
  }

  private static String name(List<String> names, String kind, int index) {
    return names.isEmpty() ? kind + " " + index : names.get(index);
  }
}
