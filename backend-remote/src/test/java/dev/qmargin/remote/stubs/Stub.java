package dev.qmargin.remote.stubs;

import static com.github.tomakehurst.wiremock.client.WireMock.aResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.any;
import static com.github.tomakehurst.wiremock.client.WireMock.anyUrl;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.options;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.extension.ResponseDefinitionTransformerV2;
import com.github.tomakehurst.wiremock.http.Fault;
import com.github.tomakehurst.wiremock.http.Request;
import com.github.tomakehurst.wiremock.http.ResponseDefinition;
import com.github.tomakehurst.wiremock.stubbing.ServeEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * A WireMock server on loopback that plays a service, except where a test has scripted a fault. A
 * route is a regular expression for the method and the path, such as {@code POST /sdk}.
 */
public final class Stub implements AutoCloseable {
  /** What answers a request. */
  public interface Service extends Function<Request, ResponseDefinitionBuilder> {}

  private record Step(String route, boolean lasting, Service service) {}

  private final WireMockServer server =
      new WireMockServer(
          options()
              .bindAddress("127.0.0.1")
              .dynamicPort()
              .http2PlainDisabled(true)
              .templatingEnabled(false)
              .extensions(new Player()));
  private final List<Step> script = new ArrayList<>();
  private final List<Request> received = new ArrayList<>();
  private Service service = request -> text(404, "404 page not found");

  public Stub() {
    server.start();
    server.stubFor(any(anyUrl()).willReturn(aResponse()));
  }

  public static ResponseDefinitionBuilder json(int status, Object body) {
    return text(status, body.toString()).withHeader("Content-Type", "application/json");
  }

  public static ResponseDefinitionBuilder text(int status, String body) {
    return aResponse().withStatus(status).withBody(body);
  }

  public static ResponseDefinitionBuilder fault(Fault fault) {
    return aResponse().withFault(fault);
  }

  /** The method and path of a request. */
  public static String route(Request request) {
    return request.getMethod() + " " + request.getUrl().replaceFirst("\\?.*", "");
  }

  public String url() {
    return "http://127.0.0.1:" + server.port();
  }

  /** Starts afresh with another service. */
  public synchronized <T extends Service> T play(T next) {
    service = next;
    script.clear();
    received.clear();
    server.resetRequests();
    return next;
  }

  /** Answers the next requests on a route with these replies; the service never sees them. */
  public synchronized void instead(String route, ResponseDefinitionBuilder... replies) {
    for (ResponseDefinitionBuilder reply : replies) {
      script.add(new Step(route, false, request -> reply));
    }
  }

  /** Answers every request on a route in the service's place. */
  public synchronized void always(String route, Service replacement) {
    script.add(new Step(route, true, replacement));
  }

  /** Lets the next request on a route take effect, and then replaces its reply. */
  public synchronized void afterwards(String route, ResponseDefinitionBuilder reply) {
    Service both =
        request -> {
          var unused = service.apply(request);
          return reply;
        };
    script.add(new Step(route, false, both));
  }

  /** Lets the next request on a route pass, so that a fault can be put on a later one. */
  public synchronized void pass(String route) {
    script.add(new Step(route, false, service));
  }

  public synchronized void dropScript() {
    script.clear();
  }

  public synchronized List<Request> requests(String route) {
    return received.stream().filter(request -> route(request).matches(route)).toList();
  }

  @Override
  public void close() {
    server.stop();
  }

  private synchronized ResponseDefinition answer(Request request) {
    received.add(request);
    Step step =
        script.stream().filter(s -> route(request).matches(s.route)).findFirst().orElse(null);
    if (step != null && !step.lasting) {
      script.remove(step);
    }
    return (step == null ? service : step.service).apply(request).build();
  }

  private final class Player implements ResponseDefinitionTransformerV2 {
    @Override
    public String getName() {
      return "player";
    }

    @Override
    public ResponseDefinition transform(ServeEvent event) {
      return answer(event.getRequest());
    }
  }
}
