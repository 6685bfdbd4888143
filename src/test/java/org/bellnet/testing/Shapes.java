package org.bellnet.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.bellnet.mdp.Mdp;
import org.bellnet.mdp.MdpBuilder;

/** MDPs of the shapes that a kernel tuned on grids and queues could handle badly. */
public final class Shapes {
  private Shapes() {}

  /** Returns the same MDP with its states numbered at random. */
  public static Mdp shuffled(Mdp mdp) {
    List<Integer> place = new ArrayList<>(IntStream.range(0, mdp.states()).boxed().toList());
    Collections.shuffle(place, new Random(1));
    MdpBuilder builder = Mdp.builder(mdp.states(), mdp.actions()).setDiscount(mdp.discount());
    for (int state = 0; state < mdp.states(); state++) {
      for (int action : mdp.availableActions(state)) {
        builder.addReward(place.get(state), action, mdp.reward(state, action));
        for (int next : mdp.nextStates(state, action)) {
          double chance = mdp.probability(state, action, next);
          builder.addTransition(place.get(state), action, place.get(next), chance, 0);
        }
      }
    }
    return builder.build();
  }

  /** One to twelve actions a state, with one to twelve successors each. */
  public static Mdp ragged(int states) {
    Random random = new Random(2);
    return random(states, 12, state -> 1 + random.nextInt(12), (s, a) -> 1 + random.nextInt(12));
  }

  public static Mdp manyActions(int states, int actions) {
    return random(states, actions, state -> actions, (state, action) -> 3);
  }

  public static Mdp dense(int states) {
    return random(states, 3, state -> 3, (state, action) -> states);
  }

  /** Short rows, but for the only action of the middle state, which can lead anywhere. */
  public static Mdp oneLongRow(int states) {
    int middle = states / 2;
    return random(
        states, 4, state -> state == middle ? 1 : 4, (state, a) -> state == middle ? states : 3);
  }

  private static Mdp random(
      int states, int actions, IntUnaryOperator available, IntBinaryOperator successors) {
    Random random = new Random(3);
    MdpBuilder builder = Mdp.builder(states, actions).setDiscount(0.99);
    for (int state = 0; state < states; state++) {
      for (int action = available.applyAsInt(state) - 1; action >= 0; action--) {
        double[] weights = random.doubles(successors.applyAsInt(state, action), 0.1, 1).toArray();
        double total = Arrays.stream(weights).sum();
        builder.addReward(state, action, random.nextDouble());
        for (int i = 0; i < weights.length; i++) {
          int next = weights.length == states ? i : random.nextInt(states);
          builder.addTransition(state, action, next, weights[i] / total, 0);
        }
      }
    }
    return builder.build();
  }
}
