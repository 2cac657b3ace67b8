package dev.qmargin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.qmargin.api.Backends;
import dev.qmargin.api.Counts;
import dev.qmargin.api.QuantumBackend;
import dev.qmargin.qasm.Qasm;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * A paid device of four qubits behind IBM's protocol, on loopback. The n-th submission is simulated
 * with seed n, so one job too many or too few changes all the counts after it.
 */
final class PaidDevice implements AutoCloseable {
  static final String TOKEN = "the-secret-of-the-paid-device";

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String CONFIGURATION =
      """
      {"backend_name": "qpu", "n_qubits": 4, "basis_gates": ["rz", "sx", "x", "cx"],
       "credits_required": true}""";

  /** Where in an exchange a test may step in. */
  enum Moment {
    BEFORE_HANDLING,
    BEFORE_REPLY,
    AFTER_REPLY
  }

  interface Watcher {
    /** Returns false to drop the connection. */
    boolean allows(Moment moment, boolean submission);
  }

  /** Every job that was accepted, as IBM describes it. */
  final List<ObjectNode> jobs = new CopyOnWriteArrayList<>();

  volatile Watcher watcher = (moment, submission) -> true;

  /** The status that new jobs get, by their number from 1; Completed for the others. */
  volatile Map<Integer, String> statuses = Map.of();

  private final HttpServer server;

  PaidDevice() throws IOException {
    System.setProperty("sun.net.httpserver.nodelay", "true");
    server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
    server.createContext("/api/v1/", this::serve);
    server.start();
  }

  /** The arguments that run a command here, given the token in the environment or by -B. */
  Object[] flags() {
    String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/api/v1";
    return new Object[] {
      "--backend", "qiskit", "-B", "url=" + url, "-B", "settle=0", "-B", "patience=0"
    };
  }

  void setStatus(int job, String status) {
    jobs.get(job - 1).putObject("state").put("status", status).put("reason", "as staged");
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void serve(HttpExchange exchange) throws IOException {
    boolean submission =
        exchange.getRequestMethod().equals("POST")
            && exchange.getRequestURI().getPath().endsWith("/jobs");
    try (exchange) {
      JsonNode body = JSON.readTree(exchange.getRequestBody());
      if (!watcher.allows(Moment.BEFORE_HANDLING, submission)) {
        return;
      }
      boolean known =
          ("Bearer " + TOKEN).equals(exchange.getRequestHeaders().getFirst("Authorization"));
      byte[] reply = (known ? answer(exchange, body) : "{}").getBytes(UTF_8);
      if (!watcher.allows(Moment.BEFORE_REPLY, submission)) {
        return;
      }
      exchange.sendResponseHeaders(known ? 200 : 401, reply.length);
      exchange.getResponseBody().write(reply);
    }
    watcher.allows(Moment.AFTER_REPLY, submission);
  }

  private String answer(HttpExchange exchange, JsonNode body) {
    String path = exchange.getRequestURI().getPath().substring("/api/v1/".length());
    if (path.equals("backends")) {
      return "{\"devices\": [{\"name\": \"qpu\", \"status\": {\"name\": \"online\"}}]}";
    }
    if (path.startsWith("backends/")) {
      return path.endsWith("/configuration") ? CONFIGURATION : "{}";
    }
    if (path.equals("jobs")) {
      return exchange.getRequestMethod().equals("POST")
          ? accept((ObjectNode) body)
          : tagged(exchange.getRequestURI().getQuery());
    }
    int number = Integer.parseInt(path.replaceAll("\\D", ""));
    if (path.endsWith("/cancel")) {
      setStatus(number, "Cancelled");
    }
    return path.endsWith("/results") ? results(number) : jobs.get(number - 1).toString();
  }

  private String accept(ObjectNode job) {
    int number = jobs.size() + 1;
    jobs.add(job.put("id", "job-" + number));
    setStatus(number, statuses.getOrDefault(number, "Completed"));
    return job.toString();
  }

  private String tagged(String query) {
    ObjectNode reply = JSON.createObjectNode();
    ArrayNode found = reply.putArray("jobs");
    jobs.stream()
        .filter(job -> query.contains("tags=" + job.at("/tags/0").asText()))
        .forEach(found::add);
    return reply.toString();
  }

  private String results(int number) {
    ObjectNode reply = JSON.createObjectNode();
    ArrayNode results = reply.putArray("results");
    try (QuantumBackend sim = Backends.open("sim", Map.of("seed", Integer.toString(number)))) {
      for (JsonNode pub : jobs.get(number - 1).at("/params/pubs")) {
        Counts counts = sim.run(Qasm.read(pub.get(0).asText()).circuit(), pub.get(2).asInt());
        ObjectNode register = results.addObject().putObject("data").putObject("c");
        ArrayNode samples = register.put("num_bits", counts.bits()).putArray("samples");
        for (int i = 0; i < counts.size(); i++) {
          for (int shot = 0; shot < counts.countAt(i); shot++) {
            samples.add("0x" + Long.toHexString(counts.outcomeAt(i)));
          }
        }
      }
    }
    return reply.toString();
  }
}
