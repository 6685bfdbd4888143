package example;

import ai.djl.inference.Predictor;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.repository.zoo.Criteria;
import ai.djl.repository.zoo.ZooModel;
import java.nio.file.Path;
import java.util.Arrays;

/** Runs the TorchScript file in its argument on the cliff with DJL alone: prints policy and q. */
public final class RunTorchScript {
  private static final int ROWS = 4;
  private static final int COLUMNS = 12;
  private static final int START = 36;
  private static final int GOAL = 47;
  private static final int[][] MOVES = {{-1, 0}, {0, 1}, {1, 0}, {0, -1}};

  public static void main(String[] args) throws Exception {
    Criteria<NDList, NDList> criteria =
        Criteria.builder()
            .setTypes(NDList.class, NDList.class)
            .optModelPath(Path.of(args[0]))
            .build();
    try (ZooModel<NDList, NDList> model = criteria.loadModel();
        Predictor<NDList, NDList> predictor = model.newPredictor()) {
      NDList outputs = predictor.predict(cliff(model.getNDManager()));
      System.out.println(Arrays.toString(outputs.get(2).toLongArray()));
      System.out.println(Arrays.toString(outputs.get(0).toDoubleArray()));
    }
  }

  private static NDList cliff(NDManager manager) {
    double[][] rewards = new double[ROWS * COLUMNS][MOVES.length];
    long[][] transitions = new long[rewards.length * MOVES.length][];
    for (int state = 0; state < rewards.length; state++) {
      for (int action = 0; action < MOVES.length; action++) {
        int row = Math.max(0, Math.min(ROWS - 1, state / COLUMNS + MOVES[action][0]));
        int column = Math.max(0, Math.min(COLUMNS - 1, state % COLUMNS + MOVES[action][1]));
        int next = state == GOAL ? GOAL : row * COLUMNS + column;
        boolean falls = next > START && next < GOAL;
        rewards[state][action] = state == GOAL ? 0 : falls ? -100 : -1;
        transitions[state * MOVES.length + action] =
            new long[] {state, action, falls ? START : next};
      }
    }
    double[] probabilities = new double[transitions.length];
    Arrays.fill(probabilities, 1);
    return new NDList(
        manager.create(rewards),
        manager.create(transitions),
        manager.create(probabilities),
        manager.create(0.99));
  }
}
