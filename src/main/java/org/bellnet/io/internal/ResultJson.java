package org.bellnet.io.internal;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.function.IntUnaryOperator;
import org.bellnet.mdp.Mdp;

/** Streams a result's fields into an open JSON object, under the user's names. */
public final class ResultJson {
  private ResultJson() {}

  /** Writes {@code values}, {@code policy} and, if the states have names, {@code states}. */
  public static void write(JsonWriter json, Mdp mdp, double[] values, int[] policy)
      throws IOException {
    json.name("values").beginArray();
    for (double value : values) {
      if (Double.isFinite(value)) {
        json.value(value);
      } else {
        json.nullValue();
      }
    }
    json.endArray();
    labels(json.name("policy"), Labels.ofActions(mdp), policy.length, state -> policy[state]);
    writeStates(json, mdp);
  }

  /** Writes {@code states}, if they have names. */
  public static void writeStates(JsonWriter json, Mdp mdp) throws IOException {
    if (!mdp.stateNames().isEmpty()) {
      labels(json.name("states"), Labels.ofStates(mdp), mdp.states(), state -> state);
    }
  }

  /** Writes {@code actions}, if they have names: the order of a row that has one entry for each. */
  public static void writeActions(JsonWriter json, Mdp mdp) throws IOException {
    if (!mdp.actionNames().isEmpty()) {
      labels(json.name("actions"), Labels.ofActions(mdp), mdp.actions(), action -> action);
    }
  }

  private static void labels(JsonWriter json, Labels labels, int count, IntUnaryOperator index)
      throws IOException {
    json.beginArray();
    for (int i = 0; i < count; i++) {
      if (labels.areNumbers()) {
        json.value(labels.number(index.applyAsInt(i)));
      } else {
        json.value(labels.text(index.applyAsInt(i)));
      }
    }
    json.endArray();
  }
}
