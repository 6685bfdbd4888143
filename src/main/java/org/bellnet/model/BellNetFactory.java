package org.bellnet.model;

import ai.djl.Model;
import ai.djl.nn.Block;
import ai.djl.nn.BlockFactory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.bellnet.model.internal.ModelFolder;
import org.bellnet.model.internal.ParameterFile;
import org.bellnet.solve.internal.Manifest;

/**
 * Builds the network that a model folder describes. Every saved folder names this class, so DJL's
 * {@code Criteria} needs only the path.
 */
public final class BellNetFactory implements BlockFactory {
  private static final long serialVersionUID = 1;

  /** Creates the factory, as DJL does by reflection. */
  public BellNetFactory() {}

  @Override
  public Block newBlock(Model model, Path folder, Map<String, ?> arguments) throws IOException {
    try {
      // DJL goes on to read the parameter file by its name, and checks nothing in it.
      ModelFolder.finishInterruptedSave(folder);
      ParameterFile.load(model, Manifest.read(folder), folder.toString());
      return model.getBlock();
    } catch (IOException | RuntimeException e) {
      model.close(); // Criteria would leave it open.
      throw e;
    }
  }
}
