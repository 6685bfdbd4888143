package org.bellnet.training.internal;

import java.util.List;
import org.bellnet.mdp.Mdp;

/**
 * Keeps libtorch to the calling thread while a run on small MDPs lasts. Its softmax wakes every
 * thread however little there is to do, and those threads then spin: on a busy machine a step takes
 * several times as long.
 */
final class OneThread implements AutoCloseable {
  /** Below this many numbers libtorch does not share out its other operations either. */
  private static final long SMALL = 32_768;

  private static final int USUAL_THREADS = usualThreads();

  private final boolean small;

  /** Call this once the engine has started, and close it on the same thread. */
  OneThread(List<Mdp> mdps, int seeds) {
    small = mdps.stream().allMatch(mdp -> (long) seeds * mdp.transitions() < SMALL);
    if (small) {
      setThreads(1);
    }
  }

  @Override
  public void close() {
    if (small) {
      setThreads(USUAL_THREADS);
    }
  }

  private static int usualThreads() {
    try {
      return (Integer) jni().getMethod("getNumThreads").invoke(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("DJL's PyTorch engine is not the expected version", e);
    }
  }

  private static void setThreads(int threads) {
    try {
      jni().getMethod("setNumThreads", int.class).invoke(null, threads);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("DJL's PyTorch engine is not the expected version", e);
    }
  }

  /** DJL's API sets threads only at start-up, and its engine is only on the run-time class path. */
  private static Class<?> jni() throws ClassNotFoundException {
    return Class.forName("ai.djl.pytorch.jni.JniUtils");
  }
}
