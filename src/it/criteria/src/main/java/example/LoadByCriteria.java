package example;

import ai.djl.inference.Predictor;
import ai.djl.repository.zoo.Criteria;
import ai.djl.repository.zoo.ZooModel;
import java.nio.file.Path;
import java.util.Arrays;
import org.bellnet.mdp.Mdp;
import org.bellnet.model.MdpTranslatorFactory;
import org.bellnet.model.Prediction;
import org.bellnet.worlds.Worlds;

/** Loads the model folder in its argument, and prints its policy and its q on the cliff. */
public final class LoadByCriteria {
  public static void main(String[] args) throws Exception {
    Criteria<Mdp, Prediction> criteria =
        Criteria.builder()
            .setTypes(Mdp.class, Prediction.class)
            .optModelPath(Path.of(args[0]))
            .optTranslatorFactory(new MdpTranslatorFactory())
            .build();
    try (ZooModel<Mdp, Prediction> model = criteria.loadModel();
        Predictor<Mdp, Prediction> predictor = model.newPredictor()) {
      Mdp cliff = Worlds.cliff();
      Prediction prediction = predictor.predict(cliff);
      double[] q = new double[cliff.pairs()];
      Arrays.setAll(q, pair -> prediction.q(pair / cliff.actions(), pair % cliff.actions()));
      System.out.println(Arrays.toString(prediction.policy()));
      System.out.println(Arrays.toString(q));
    }
  }
}
