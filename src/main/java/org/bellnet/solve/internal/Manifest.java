package org.bellnet.solve.internal;

import static org.bellnet.solve.internal.ManifestJson.checksum;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.bellnet.mdp.InputException;
import org.bellnet.solve.Coefficients;
import org.jspecify.annotations.Nullable;

/**
 * What a model folder says of itself in {@code bellnet.json}: the network as plain values, how it
 * was trained, and the checksum of DJL's parameter file. Reading one needs no DJL. Immutable.
 */
public final class Manifest {
  /** The manifest's name in a model folder. */
  public static final String FILE = "bellnet.json";

  /** The name that DJL's {@code Model} gives the parameter file. */
  public static final String PARAMETERS = "bellnet-0000.params";

  /** Where a save keeps the new parameters until the manifest that vouches for them is in place. */
  public static final String PENDING_PARAMETERS = "bellnet.pending";

  private final Coefficients coefficients;
  private final JsonObject training;
  private final @Nullable JsonObject checkpoint;
  private final byte[] parameters;

  /**
   * Describes a model.
   *
   * @param training how it was trained, in any fields; {@code inspect} prints them
   * @param checkpoint what a run needs in order to resume, if anything
   * @param parameters the bytes of DJL's parameter file
   */
  public Manifest(
      Coefficients coefficients,
      JsonObject training,
      @Nullable JsonObject checkpoint,
      byte[] parameters) {
    this.coefficients = coefficients;
    this.training = training.deepCopy();
    this.checkpoint = checkpoint == null ? null : checkpoint.deepCopy();
    this.parameters = parameters.clone();
  }

  /**
   * Reads a model folder or, if there is none by that name, a model in the jar.
   *
   * @throws InputException if there is neither, or the model is damaged or of a newer version
   */
  public static Manifest find(String nameOrFolder) {
    return read(ManifestSource.find(nameOrFolder));
  }

  /** Reads a model in the jar, whatever folders there are. */
  public static Manifest builtIn(String name) {
    return read(ManifestSource.shipped(name));
  }

  /**
   * Reads a model folder.
   *
   * @throws InputException if it is none, or is damaged or of a newer version
   */
  public static Manifest read(Path folder) {
    return read(ManifestSource.folder(folder));
  }

  private static Manifest read(ManifestSource source) {
    String text = source.manifest();
    while (true) {
      try {
        return read(source, text);
      } catch (InputException e) {
        // A training run may have saved a new model between our reading of the two files.
        String latest = source.manifest();
        if (latest.equals(text)) {
          throw e;
        }
        text = latest;
      }
    }
  }

  private static Manifest read(ManifestSource source, String text) {
    ManifestJson json = ManifestJson.parse(source.describe(FILE), text);
    json.checkVersion();
    Coefficients coefficients = json.coefficients();
    byte[] parameters = parameters(source, json.parametersChecksum());
    return new Manifest(coefficients, json.training(), json.checkpoint(), parameters);
  }

  private static byte[] parameters(ManifestSource source, String checksum) {
    // In this order, a save that renames the pending file meanwhile cannot hide it from us.
    byte[] found = null;
    for (String name : new String[] {PENDING_PARAMETERS, PARAMETERS}) {
      found = source.read(name);
      if (found != null && checksum(found).equals(checksum)) {
        return found;
      }
    }
    throw new InputException(
        source.describe(PARAMETERS)
            + (found == null
                ? ": missing; copy the whole model folder"
                : ": damaged, truncated or from another model: its checksum is not the one in "
                    + FILE));
  }

  /** Returns whether the text names a model folder or a model in the jar. */
  public static boolean exists(String nameOrFolder) {
    return ManifestSource.exists(nameOrFolder);
  }

  /** Returns whether a folder has a manifest, sound or not. */
  public static boolean isIn(Path folder) {
    return Files.isRegularFile(folder.resolve(FILE));
  }

  /**
   * Returns whether a folder's manifest is one of ours, which a save may replace.
   *
   * @throws InputException if a newer release wrote it
   */
  public static boolean isReplaceable(Path folder) {
    ManifestJson json;
    try {
      json = parse(folder);
    } catch (InputException e) {
      return false;
    }
    json.refuseNewerVersion();
    return true;
  }

  /** Returns whether a folder's pending parameters are those of its manifest. */
  public static boolean vouchesForPending(Path folder) {
    try {
      byte[] pending = ManifestSource.folder(folder).read(PENDING_PARAMETERS);
      return pending != null && checksum(pending).equals(parse(folder).parametersChecksum());
    } catch (InputException e) {
      return false;
    }
  }

  private static ManifestJson parse(Path folder) {
    ManifestSource source = ManifestSource.folder(folder);
    return ManifestJson.parse(source.describe(FILE), source.manifest());
  }

  /** Returns the network's settings and coefficients. */
  public Coefficients coefficients() {
    return coefficients;
  }

  /** Returns how the model was trained; empty if that was not recorded. */
  public JsonObject training() {
    return training.deepCopy();
  }

  /** Returns what its training run left in order to resume. */
  public Optional<JsonObject> checkpoint() {
    return checkpoint == null ? Optional.empty() : Optional.of(checkpoint.deepCopy());
  }

  /** Returns the bytes of DJL's parameter file. */
  public byte[] parameters() {
    return parameters.clone();
  }

  /** Returns the text of {@code bellnet.json}. */
  public String toJson() {
    return ManifestJson.format(coefficients, training, checkpoint, checksum(parameters));
  }

  /** Returns the form, layers, order, shared and temperature fields of the manifest. */
  public static JsonObject settings(Coefficients coefficients) {
    return ManifestJson.settings(coefficients);
  }
}
