package org.bellnet.cli;

import com.google.gson.stream.JsonWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.bellnet.io.ResultFiles;
import org.bellnet.io.internal.ResultJson;
import org.bellnet.mdp.Mdp;
import org.bellnet.solve.Solution;

/** A solve's result, for a person, a script or a file. */
record SolveReport(Mdp mdp, Solution solution, String method, double seconds) {
  void printJson(PrintWriter out) throws IOException {
    JsonWriter json = new JsonWriter(new BufferedWriter(out, 1 << 16));
    json.beginObject();
    for (Map.Entry<String, Object> figure : figures().entrySet()) {
      json.name(figure.getKey());
      if (figure.getValue() instanceof Number number) {
        json.value(number);
      } else if (figure.getValue() instanceof Boolean flag) {
        json.value(flag);
      } else {
        json.value(figure.getValue().toString());
      }
    }
    ResultJson.write(json, mdp, solution.values(), solution.policy());
    json.endObject().flush();
    out.println();
  }

  void printSummary(PrintWriter out, boolean saved) {
    out.println(mdp);
    out.printf(
        Locale.ROOT,
        "%s by %s in %.3f s: %d iterations, %d sweeps (layers: %d learned, %d classical, %d rolled"
            + " back)%n",
        solution.converged() ? "Solved" : "Not solved to the tolerance",
        method,
        seconds,
        solution.iterations(),
        solution.sweeps(),
        solution.learnedLayers(),
        solution.classicalLayers(),
        solution.rolledBackLayers());
    Summaries.printBounds(out, solution.errorBound(), solution.policyLossBound());
    Summaries.printStates(out, mdp, solution.values(), solution.policy(), saved);
  }

  void explainStop(PrintWriter err) {
    String cause =
        switch (solution.stop()) {
          case CONVERGED -> "";
          case ITERATION_LIMIT -> "--max-iterations was reached";
          case CANCELLED -> "the solve was cancelled";
          case PRECISION_LIMIT ->
              "float64 rounding allows no more at this discount and size of values";
        };
    if (!solution.converged()) {
      err.printf(
          Locale.ROOT,
          "warning: stopped before the tolerance, with an error of at most %s: %s%n",
          Summaries.roundedUp(solution.errorBound()),
          cause);
    }
  }

  void write(Path file) throws IOException {
    ResultFiles.write(file, mdp, solution.values(), solution.policy(), figures());
  }

  private Map<String, Object> figures() {
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("method", method);
    figures.put("converged", solution.converged());
    figures.put("stop", solution.stop().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    figures.put("errorBound", solution.errorBound());
    figures.put("policyLossBound", solution.policyLossBound());
    figures.put("iterations", solution.iterations());
    figures.put("sweeps", solution.sweeps());
    figures.put("learnedLayers", solution.learnedLayers());
    figures.put("classicalLayers", solution.classicalLayers());
    figures.put("rolledBackLayers", solution.rolledBackLayers());
    figures.put("solveSeconds", seconds);
    return figures;
  }
}
