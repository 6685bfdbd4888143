package org.bellnet.cli;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bellnet.mdp.InputException;
import org.bellnet.mdp.Mdp;
import org.bellnet.mdp.internal.MdpArrays;

/** Reads a q from JSON: states by actions, bare or as the field {@code q} that predict writes. */
final class InitialQ {
  private InitialQ() {}

  /** Returns q by pair, with costs negated as the network wants them. */
  static double[] read(Path file, Mdp mdp) throws IOException {
    if (!Files.isReadable(file) || Files.isDirectory(file)) {
      throw new InputException(file + ": no such file, or it cannot be read");
    }
    try (JsonReader json =
        new JsonReader(new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
      json.setStrictness(Strictness.STRICT);
      try {
        if (json.peek() == JsonToken.BEGIN_OBJECT) {
          json.beginObject();
          while (!json.nextName().equals("q")) {
            json.skipValue();
          }
        }
        return table(json, mdp);
      } catch (IllegalStateException
          | NumberFormatException
          | MalformedJsonException
          | EOFException e) {
        throw new InputException(
            file
                + ", at "
                + json.getPath()
                + ": q must be "
                + mdp.states()
                + " lists of "
                + mdp.actions()
                + " numbers, with null only for an unavailable action",
            e);
      }
    }
  }

  private static double[] table(JsonReader json, Mdp mdp) throws IOException {
    double[] q = new double[mdp.pairs()];
    json.beginArray();
    for (int state = 0; state < mdp.states(); state++) {
      json.beginArray();
      for (int action = 0; action < mdp.actions(); action++) {
        int pair = MdpArrays.of(mdp).pair(state, action);
        if (pair >= 0) {
          q[pair] = mdp.minimizes() ? -json.nextDouble() : json.nextDouble();
        } else if (json.peek() == JsonToken.NUMBER) {
          json.skipValue();
        } else {
          json.nextNull();
        }
      }
      json.endArray();
    }
    json.endArray();
    return q;
  }
}
