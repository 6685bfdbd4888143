package org.bellnet.model;

import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.translate.NoBatchifyTranslator;
import ai.djl.translate.TranslatorContext;
import org.bellnet.mdp.Mdp;
import org.bellnet.nn.MdpTensors;

/**
 * Runs a BellNet on an MDP from q = 0, in float64. The MDPs of a batch may differ in every way:
 * they run one after another, and each one's tensors are freed before the next is uploaded.
 */
public final class MdpTranslator implements NoBatchifyTranslator<Mdp, Prediction> {
  private static final String UPLOAD = "upload";

  private record Upload(Mdp mdp, NDManager manager) {}

  /** Creates a translator. It has no state, so predictors may share it. */
  public MdpTranslator() {}

  @Override
  public NDList processInput(TranslatorContext context, Mdp mdp) {
    NDManager manager = context.getNDManager().newSubManager();
    context.setAttachment(UPLOAD, new Upload(mdp, manager));
    return MdpTensors.of(manager, mdp, DataType.FLOAT64).inputs();
  }

  @Override
  public Prediction processOutput(TranslatorContext context, NDList outputs) {
    Upload upload = (Upload) context.getAttachment(UPLOAD);
    Prediction prediction = Prediction.ofOutputs(upload.mdp(), outputs).get(0);
    upload.manager().close();
    return prediction;
  }
}
