package org.bellnet.io;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.bellnet.mdp.Mdp;

/** Writes an MDP in formats that the product only reads. */
final class MdpTexts {
  private MdpTexts() {}

  static String json(Mdp mdp) {
    StringJoiner states = new StringJoiner(",\n", "{", "}");
    for (int s = 0; s < mdp.states(); s++) {
      StringJoiner actions = new StringJoiner(", ", "\"" + s + "\": {", "}");
      for (int a : mdp.availableActions(s)) {
        StringJoiner outcomes = new StringJoiner(", ", "\"" + a + "\": [", "]");
        for (int t : mdp.nextStates(s, a)) {
          outcomes.add(List.of(mdp.probability(s, a, t), t, mdp.reward(s, a), false).toString());
        }
        if (mdp.endProbability(s, a) > 0) {
          outcomes.add(List.of(mdp.endProbability(s, a), s, mdp.reward(s, a), true).toString());
        }
        actions.add(outcomes.toString());
      }
      states.add(actions.toString());
    }
    return states.toString();
  }

  /** A table with its lines shuffled. */
  static String table(Mdp mdp, Random random) {
    List<String> lines = new ArrayList<>();
    for (int s = 0; s < mdp.states(); s++) {
      for (int a : mdp.availableActions(s)) {
        String start = s + "," + a + "," + mdp.reward(s, a) + ",";
        for (int t : mdp.nextStates(s, a)) {
          lines.add(start + t + "," + mdp.probability(s, a, t) + ",no");
        }
        lines.add(start + s + "," + mdp.endProbability(s, a) + ",yes");
      }
    }
    Collections.shuffle(lines, random);
    String table = "state,action,reward,next,probability,done\n" + String.join("\n", lines);
    return random.nextBoolean() ? table : table.replace(',', ';').replace('.', ',');
  }

  /** The product layout of QuantEcon, of an MDP whose episodes never end. */
  static Npz dense(Mdp mdp, boolean fortran) {
    int states = mdp.states();
    double[] q = new double[states * mdp.actions() * states];
    double[] r = new double[states * mdp.actions()];
    for (int pair = 0; pair < r.length; pair++) {
      int s = pair / mdp.actions();
      int a = pair % mdp.actions();
      r[pair] = mdp.isAvailable(s, a) ? mdp.reward(s, a) : Double.NEGATIVE_INFINITY;
      for (int t = 0; t < states; t++) {
        q[pair * states + t] = mdp.isAvailable(s, a) ? mdp.probability(s, a, t) : 0.7;
      }
    }
    return new Npz()
        .as("<f8", fortran)
        .array("Q", Npz.shape(states, mdp.actions(), states), q)
        .array("R", Npz.shape(states, mdp.actions()), r);
  }
}
