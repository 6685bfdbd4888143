package org.bellnet.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.bellnet.mdp.Mdp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GymnasiumReaderTest extends ReaderTestBase {
  private Mdp read(String json) throws IOException {
    return read("p.json", json.replace('\'', '"'));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'0':{'0':[[0.25,1,4,false],[0.25,1,8,false],[0.5,0,2,true]]},'1':{'1':[[1,0,0,false]]}}",
        "{'1':{'1':[[1,0,0]]},'0':{'0':[[0.25,1.0,4,0],[0.25,1,8,0],[0.5,null,2,1]]}}",
        "[[[[0.25,'1','4','False'],[0.25,1,8,false],[0.5,0,2,'True']]],{'1':[[1,0,0,false]]}]"
      })
  void mergesRepeatsAndEndsAfterPaying(String json) throws IOException {
    Mdp expected =
        Mdp.builder(2, 2)
            .setDiscount(0.9)
            .addTransition(0, 0, 1, 0.5, 6)
            .addEnd(0, 0, 0.5, 2)
            .addTransition(1, 1, 0, 1, 0)
            .build();

    assertIdentical(read(json), expected);
    assertIdentical(read("no extension", json.replace('\'', '"').getBytes(UTF_16)), expected);
    assertThat(notices).isEmpty();
  }

  @Test
  void keepsNamesAndTakesAStateWithoutActionsForTerminal() throws IOException {
    Mdp mdp = read("{'out':{},'in':{'leave':[[1,'out',5,false]]}}");

    assertThat(mdp.stateNames()).containsExactly("out", "in");
    assertThat(mdp.actionNames()).containsExactly("leave");
    assertOneNotice("terminal", "\"out\"");
  }

  @Test
  void anActionWithoutOutcomesIsUnavailable() throws IOException {
    assertThat(read("[[[],[[1,0,0,false]]]]").availableActions(0)).containsExactly(1);
    assertOneNotice("unavailable", "state 0, action 0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[[[[0.5,0,0,false]]]] | state 0, action 0: the probabilities sum to 0.5",
        "[[[[NaN,0,0,false],[-1,0,0,false]]]] | the probability is NaN (and 1 more fault)",
        "[[[[1,7,0,false]]]] | state 0, action 0: next state 7 is not in the file",
        "[[[[1,0,null,false]]]] | state 0, action 0: the reward \"null\" is not a number",
        "[[[[1,0,0,2]]]] | terminated is \"2\"",
        "[[[[1,0]]]] | expected a reward, but found the end of the list",
        "[[[1,0,0,false]]] | expected an outcome [probability, next state, reward, terminated]",
        "{0:[[[1,0,0]]],0:[]} | state 0 is listed twice",
        "[[[[1,0,0,false]]]] [] | expected the end of the file",
        "[[[[1 0]]]] | not valid JSON at line 1 column",
        "[[[[1, | default=lambda x: x.item()",
        "{} | there are no transitions"
      })
  void refusesWithThePlaceAndTheCause(String json, String message) {
    assertRefused(() -> read(json), "p.json: ", message);
  }
}
