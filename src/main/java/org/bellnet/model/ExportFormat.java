package org.bellnet.model;

import java.io.IOException;
import java.nio.file.Path;
import org.bellnet.io.internal.AtomicFiles;
import org.bellnet.mdp.InputException;
import org.bellnet.model.internal.ModelFolder;
import org.bellnet.solve.Coefficients;

/** The files in which a network leaves BellNet. docs/models.md describes what each one holds. */
public enum ExportFormat {
  /** The whole network as a TorchScript module, which needs only libtorch to run on any MDP. */
  TORCHSCRIPT,

  /** The coefficients and settings as named tensors. */
  SAFETENSORS,

  /** The coefficients and settings as named NumPy arrays. */
  NPZ;

  /**
   * Writes a network in this format. A file is replaced only by a whole one.
   *
   * @throws InputException if the file is a folder, or part of a saved model
   */
  public void write(Coefficients net, Path file) throws IOException {
    if (ModelFolder.owns(file)) {
      throw new InputException(file + ": is part of a saved model; export to another file");
    }
    AtomicFiles.write(
        file,
        switch (this) {
          case TORCHSCRIPT -> out -> TorchScript.write(net, out);
          case SAFETENSORS -> out -> NamedArrays.writeSafetensors(net, out);
          case NPZ -> out -> NamedArrays.writeNpz(net, out);
        });
  }
}
