package dev.qmargin.qasm;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.qmargin.api.BadInputException;
import dev.qmargin.api.GateType;
import dev.qmargin.qasm.internal.compile.Translator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads IBM's configuration and properties. Within this class NaN stands for a missing figure. */
final class IbmDeviceReader {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final JsonNode configuration;
  private final JsonNode properties;
  private final Map<String, Double> gateErrors = new HashMap<>();

  private IbmDeviceReader(JsonNode configuration, JsonNode properties) {
    this.configuration = configuration;
    this.properties = properties;
    for (JsonNode gate : properties.path("gates")) {
      JsonNode parameters = gate.path("parameters");
      List<Integer> qubits = new ArrayList<>();
      gate.path("qubits").forEach(qubit -> qubits.add(qubit.asInt(-1)));
      gateErrors.put(
          gate.path("gate").asText() + qubits,
          isDead(parameters) ? 1 : rate(parameters, "gate_error"));
    }
  }

  static Device read(String configuration, @Nullable String properties) {
    return new IbmDeviceReader(
            parse(configuration, "configuration"),
            properties == null ? MissingNode.getInstance() : parse(properties, "properties"))
        .device();
  }

  private static JsonNode parse(String text, String what) {
    try {
      JsonNode root = JSON.readTree(text);
      if (!root.isObject() && !root.isNull()) {
        throw new BadInputException("the device's " + what + " must be a JSON object");
      }
      return root;
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String place = at == null ? "" : ", line " + at.getLineNr() + ", column " + at.getColumnNr();
      throw new BadInputException("the device's " + what + place + ": not valid JSON", e);
    }
  }

  private Device device() {
    JsonNode width = configuration.path("n_qubits");
    if (!width.isInt()) {
      throw new BadInputException("the device's configuration has no whole number n_qubits");
    }
    String name = configuration.path("backend_name").asText("the device");
    String calibrated = properties.path("backend_name").asText(name);
    if (properties.path("qubits").size() > width.intValue()) {
      throw new BadInputException(
          "the properties of " + calibrated + " have more qubits than " + name + " has");
    }
    Set<GateType> gates = nativeGates();
    Device.Builder device = Device.builder(name, width.intValue()).nativeGates(gates);
    addQubits(device, width.intValue());
    addCouplings(device, gates);
    return device.build();
  }

  private Set<GateType> nativeGates() {
    JsonNode names = configuration.path("basis_gates");
    if (!names.isArray()) {
      throw new BadInputException("the device's configuration has no list basis_gates");
    }
    Set<GateType> gates = EnumSet.noneOf(GateType.class);
    for (JsonNode name : names) {
      for (GateType type : GateType.values()) {
        if (type.name().equalsIgnoreCase(name.asText())) {
          gates.add(type);
        }
      }
    }
    return gates;
  }

  private void addQubits(Device.Builder device, int width) {
    double[] gate = filled(width, q -> isDead(qubit(q)) ? 1 : gateError("sx", q));
    double[] up = filled(width, q -> readout(q, "prob_meas1_prep0"));
    double[] down = filled(width, q -> readout(q, "prob_meas0_prep1"));
    for (int q = 0; q < width; q++) {
      device.gateError(q, gate[q]).readoutError(q, new Device.ReadoutError(up[q], down[q]));
    }
  }

  private void addCouplings(Device.Builder device, Set<GateType> gates) {
    JsonNode pairs = configuration.path("coupling_map");
    if (pairs.isMissingNode() || pairs.isNull()) {
      return;
    }
    if (!pairs.isArray()) {
      throw new BadInputException("the device's coupling_map must be a list of pairs");
    }
    for (int i = 0; i < pairs.size(); i++) {
      JsonNode pair = pairs.path(i);
      if (pair.size() != 2 || !pair.path(0).isInt() || !pair.path(1).isInt()) {
        throw new BadInputException("entry " + i + " of coupling_map is not a pair of qubits");
      }
    }
    if (pairs.isEmpty()) {
      // An empty list couples nothing, whereas a device without a list couples everything.
      device.allToAllError(1);
    }
    GateType entangler = Translator.entanglerOf(gates).orElse(GateType.CZ);
    double[] errors = filled(pairs.size(), i -> couplingError(entangler, pairs.path(i)));
    for (int i = 0; i < errors.length; i++) {
      device.coupling(pairs.path(i).path(0).asInt(), pairs.path(i).path(1).asInt(), errors[i]);
    }
  }

  private double couplingError(GateType entangler, JsonNode pair) {
    String name = entangler.name().toLowerCase(Locale.ROOT);
    int control = pair.path(0).asInt();
    int target = pair.path(1).asInt();
    double error = gateError(name, control, target);
    return Double.isNaN(error) ? gateError(name, target, control) : error;
  }

  private double gateError(String gate, int... qubits) {
    return gateErrors.getOrDefault(gate + Arrays.toString(qubits), Double.NaN);
  }

  private JsonNode qubit(int index) {
    return properties.path("qubits").path(index);
  }

  private double readout(int qubit, String name) {
    double error = rate(qubit(qubit), name);
    return Double.isNaN(error) ? rate(qubit(qubit), "readout_error") : error;
  }

  private static boolean isDead(JsonNode items) {
    return rate(items, "operational") == 0;
  }

  private static double rate(JsonNode items, String name) {
    for (JsonNode item : items) {
      double value = item.path("value").asDouble(Double.NaN);
      if (name.equals(item.path("name").asText()) && value >= 0) {
        return Math.min(1, value);
      }
    }
    return Double.NaN;
  }

  /** The figures, with the median of the working parts in each hole. */
  private static double[] filled(int count, IntToDoubleFunction figure) {
    double[] all = IntStream.range(0, count).mapToDouble(figure).toArray();
    double[] working = Arrays.stream(all).filter(error -> error < 1).sorted().toArray();
    double median = working.length == 0 ? 0 : working[working.length / 2];
    return Arrays.stream(all).map(error -> Double.isNaN(error) ? median : error).toArray();
  }
}
