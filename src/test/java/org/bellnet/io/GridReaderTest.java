package org.bellnet.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Map;
import org.bellnet.mdp.Mdp;
import org.bellnet.testing.DenseSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GridReaderTest extends ReaderTestBase {
  private static final int LEFT = 0;
  private static final int DOWN = 1;
  private static final int RIGHT = 2;

  @Test
  void theSlipperyLakeHasGymnasiumsValue() throws IOException {
    Mdp lake = read("lake.map", "slip: 2/3\ndiscount: 0.99\nSFFF\nFHFH\nFFFH\nHFFG\n");
    assertThat(DenseSolver.optimalValues(lake)[0]).isCloseTo(0.542026, within(1e-6));
  }

  @Test
  void wallsBlockAndCliffsReturnToTheStart() throws IOException {
    options = options.withGridSettings(Map.of("cliff", -7.0));
    Mdp mdp = read("m.map", "step = -1\ncliff = -50\ngoal = 9\n#S.\nHCG");

    assertThat(mdp.nextStates(1, LEFT)).containsExactly(1);
    assertThat(mdp.nextStates(1, DOWN)).containsExactly(1);
    assertThat(mdp.reward(1, DOWN)).isEqualTo(-7);
    assertThat(mdp.reward(1, RIGHT)).isEqualTo(-1);
    assertThat(mdp.reward(2, DOWN)).isEqualTo(9);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\ufeff#sf\r\n\r\nwhg  \r\n",
        "# A small lake\n# S F\n# H G",
        "[\n  \"WS.\",\n  \"WHG\"\n]",
        "W,S,F\nW,H,G"
      })
  void readsAMapHoweverItIsTyped(String text) throws IOException {
    assertIdentical(read("lake.txt", text), read("clean.map", "WSF\nWHG"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SF~FFG | line 2: this row has 3 cells, but the first has 2",
        "####~#SX# | line 2: cell 3 is \"X\"",
        "SF, FG | line 1: cell 3 is \",\"",
        "slipp: 0.1~SG | line 1: \"slipp\" is no setting",
        "slip: 2~SG | slip must be from 0 to 1",
        "goal: 1,000~SG | line 1: the goal \"1,000\" is not a plain number",
        "FCG | needs a start",
        "SCS | has several",
        "slip: 0 | the map has no rows"
      })
  void refusesWithThePlaceAndTheCause(String text, String message) {
    assertRefused(() -> read("m.map", text.replace('~', '\n')), "m.map: ", message);
  }
}
