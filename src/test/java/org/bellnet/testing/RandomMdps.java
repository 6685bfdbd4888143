package org.bellnet.testing;

import java.util.Arrays;
import java.util.Random;
import org.bellnet.mdp.Mdp;
import org.bellnet.mdp.MdpBuilder;

/** Seeded small MDPs with ragged action sets, uneven rows and, in some, episode ends or costs. */
public final class RandomMdps {
  private static final double[] DISCOUNTS = {0, 0.5, 0.9, 0.95, 0.99};

  private RandomMdps() {}

  public static Mdp any(long seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    return of(random, 1 + random.nextInt(25), 1 + random.nextInt(5));
  }

  public static Mdp of(Random random, int states, int actions) {
    MdpBuilder builder =
        Mdp.builder(states, actions).setDiscount(DISCOUNTS[random.nextInt(DISCOUNTS.length)]);
    boolean ends = random.nextInt(3) == 0;
    double offset = 2 * (random.nextInt(3) - 1);
    for (int state = 0; state < states; state++) {
      int certain = random.nextInt(actions);
      for (int action = 0; action < actions; action++) {
        if (action != certain && random.nextInt(4) == 0) {
          continue;
        }
        double[] weights = random.doubles(1 + random.nextInt(4), 0.05, 1).toArray();
        double total = Arrays.stream(weights).sum();
        for (double weight : weights) {
          double reward = offset + random.nextGaussian();
          if (ends && random.nextInt(8) == 0) {
            builder.addEnd(state, action, weight / total, reward);
          } else {
            builder.addTransition(state, action, random.nextInt(states), weight / total, reward);
          }
        }
      }
    }
    return random.nextInt(4) == 0 ? builder.build().asCosts() : builder.build();
  }
}
