package dev.qmargin.qasm.internal.compile;

import dev.qmargin.api.BadInputException;
import dev.qmargin.api.Circuit;
import dev.qmargin.qasm.Device;
import dev.qmargin.qasm.internal.gates.Step;
import dev.qmargin.qasm.internal.gates.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The passes of the compiler, in order. */
public final class Pipeline {
  /** A native circuit, and where each qubit of its source ends up. */
  public record Result(Circuit circuit, List<Integer> finalLayout) {}

  private final Device device;
  private final Translator translator;

  public Pipeline(Device device) {
    this.device = device;
    translator = new Translator(device);
  }

  public Result run(Circuit circuit, boolean keepState) {
    Steps logical = new Steps();
    circuit.forEachGate(gate -> Lowering.add(gate, logical));
    List<Integer> layout = region(circuit.width());
    Steps routed = new Steps();
    for (Step step : logical.list()) {
      while (step instanceof Step.Cz cz
          && error(layout.get(cz.first()), layout.get(cz.second())) == 1) {
        int from = layout.get(cz.first());
        int to = towards(layout.get(cz.second()), layout)[from];
        routed.swap(from, to);
        layout.set(layout.indexOf(to), from);
        layout.set(cz.first(), to);
      }
      routed.add(step.on(layout::get));
    }
    List<Integer> measured = circuit.measured().stream().map(layout::get).toList();
    return new Result(
        new Circuit(device.width(), translator.translate(routed, keepState), measured), layout);
  }

  private double error(int a, int b) {
    return Math.min(device.couplingError(a, b), device.couplingError(b, a));
  }

  private int[] towards(int goal, List<Integer> region) {
    int[] next = new int[device.width()];
    Arrays.fill(next, -1);
    List<Integer> queue = new ArrayList<>(List.of(goal));
    for (int i = 0; i < queue.size(); i++) {
      for (int other : region) {
        if (next[other] < 0 && error(queue.get(i), other) < 1) {
          next[other] = queue.get(i);
          queue.add(other);
        }
      }
    }
    return next;
  }

  private List<Integer> region(int size) {
    for (int seed = 0; seed < device.width(); seed++) {
      List<Integer> region = new ArrayList<>(List.of(seed));
      for (int i = 0; i < region.size(); i++) {
        for (int other = 0; other < device.width() && region.size() < size; other++) {
          if (!region.contains(other) && error(region.get(i), other) < 1) {
            region.add(other);
          }
        }
      }
      if (region.size() == size) {
        return region;
      }
    }
    throw new BadInputException(device + " has no " + size + " working qubits joined together");
  }
}
