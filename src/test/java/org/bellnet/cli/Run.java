package org.bellnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** One run of the command line, inside the test's JVM. */
record Run(int status, String out, String err) {
  static Run bellnet(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    int status = Main.run(words, new PrintWriter(out), new PrintWriter(err));
    return new Run(status, out.toString(), err.toString());
  }

  JsonObject json() {
    return JsonParser.parseString(out).getAsJsonObject();
  }

  Run assertDone() {
    assertThat(status).as(err).isZero();
    return this;
  }

  void assertRefused(String... messageParts) {
    assertThat(status).as(err).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(out).isEmpty();
    assertThat(err).contains(messageParts).doesNotContain("\tat ", "Exception");
  }
}
