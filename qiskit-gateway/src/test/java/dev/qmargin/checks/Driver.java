package dev.qmargin.checks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The Java end of {@code drive} in {@code tests/jvm.py}. */
final class Driver {
  /** Answers one request with anything that Jackson can write, such as a record or a map. */
  interface Handler {
    Object answer(JsonNode request) throws IOException;
  }

  static final ObjectMapper JSON = new ObjectMapper();

  private Driver() {}

  /** Reads an array of requests from standard input, and prints the array of their answers. */
  static void serve(Handler handler) throws IOException {
    List<Object> answers = new ArrayList<>();
    for (JsonNode request : JSON.readTree(System.in)) {
      answers.add(handler.answer(request));
    }
    JSON.writeValue(System.out, answers);
  }
}
