import dev.qmargin.api.BackendException;
import dev.qmargin.api.BackendOptions;
import dev.qmargin.api.BackendProvider;
import dev.qmargin.api.Backends;
import dev.qmargin.api.ForwardingBackend;
import dev.qmargin.api.Job;
import dev.qmargin.api.JobRequest;
import dev.qmargin.api.QuantumBackend;
import java.util.List;
import java.util.Map;

/** A third party's backend: the simulator under another name, with faults on request. */
public final class OutsideProvider implements BackendProvider {
  @Override
  public String name() {
    return "outside";
  }

  @Override
  public String description() {
    return "From a jar of its own";
  }

  @Override
  public List<Option> options() {
    return List.of(new Option("fault", "refuse or hoard"));
  }

  @Override
  public QuantumBackend open(BackendOptions options) {
    String fault = options.text("fault").orElse("none");
    return new ForwardingBackend(Backends.open("sim", Map.of("seed", "1"))) {
      @Override
      public String name() {
        return "outside";
      }

      @Override
      public Job submit(JobRequest request) {
        if (fault.equals("refuse")) {
          throw new BackendException("the device is offline");
        }
        if (fault.equals("hoard")) {
          options.notice("holding " + new long[1 << 28].length);
        }
        return super.submit(request);
      }
    };
  }
}
