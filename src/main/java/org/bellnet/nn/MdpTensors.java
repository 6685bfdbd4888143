package org.bellnet.nn;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import java.util.Arrays;
import org.bellnet.mdp.InputException;
import org.bellnet.mdp.Mdp;
import org.bellnet.mdp.internal.MdpArrays;
import org.bellnet.nn.internal.GraphEncoder;
import org.bellnet.nn.internal.Tensors;

/**
 * An MDP as the inputs of a {@link BellNet}, uploaded once to a manager's device, in memory linear
 * in its non-zeros. The tensors live until that manager closes.
 *
 * <table>
 *   <caption>The inputs</caption>
 *   <tr><th>Index</th><th>Shape</th><th>Meaning</th></tr>
 *   <tr><td>0</td><td>[batch, pairs] or [pairs]</td><td>the initial q</td></tr>
 *   <tr><td>1</td><td>[pairs] or [batch, pairs]</td><td>the rewards; costs are negated</td></tr>
 *   <tr><td>2 on</td><td></td><td>the discount and transitions, in a private layout</td></tr>
 * </table>
 *
 * <p>The pairs are the available ones, by state and then by action; when every state has all A
 * actions, pair {@code s * A + a} is action a in state s. Replace either of the first two inputs to
 * feed the network from another block: gradients reach both.
 */
public final class MdpTensors {
  private final NDList inputs = new NDList();

  private MdpTensors(NDManager manager, Mdp mdp, DataType type) {
    double[] rewards = Arrays.copyOf(MdpArrays.of(mdp).reward, mdp.pairs());
    inputs.add(manager.zeros(new Shape(1, mdp.pairs()), type));
    inputs.add(Tensors.of(manager, type, rewards, mdp.pairs()));
    inputs.addAll(GraphEncoder.encode(manager, type, mdp));
  }

  /** Uploads an MDP in float32. */
  public static MdpTensors of(NDManager manager, Mdp mdp) {
    return of(manager, mdp, DataType.FLOAT32);
  }

  /** Uploads an MDP in float32 or float64. */
  public static MdpTensors of(NDManager manager, Mdp mdp, DataType type) {
    if (type != DataType.FLOAT32 && type != DataType.FLOAT64) {
      throw new InputException("the data type must be float32 or float64, not " + type);
    }
    return new MdpTensors(manager, mdp, type);
  }

  /**
   * Returns a new list of the inputs, starting from q = 0. Its tensors are shared: keep it open.
   */
  public NDList inputs() {
    return new NDList(inputs);
  }

  /** Returns a new list of the inputs, starting from each row of {@code initialQ}. */
  public NDList inputs(NDArray initialQ) {
    NDList list = inputs();
    list.set(0, initialQ);
    return list;
  }
}
