package dev.qmargin.qasm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qmargin.api.BadInputException;
import dev.qmargin.api.Capabilities.Coupling;
import dev.qmargin.api.GateType;
import dev.qmargin.qasm.Device.ReadoutError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeviceTest {
  private static final String CONFIGURATION =
      """
      {"backend_name": "toy", "n_qubits": 4, "basis_gates": ["cz", "id", "rz", "sx", "x", "xslow"],
       "coupling_map": [[1, 0], [0, 1], [1, 2], [2, 3], [3, 0]], "unlisted": {}}
      """;
  private static final String PROPERTIES =
      """
      {"qubits": [
        [{"name": "prob_meas1_prep0", "value": 0.01}, {"name": "prob_meas0_prep1", "value": 0.03}],
        [{"name": "readout_error", "value": 0.05}, {"name": "T1", "value": null}],
        [{"name": "operational", "value": 0}, {"name": "readout_error", "value": 0.02}]],
       "gates": [
        {"gate": "sx", "qubits": [0], "parameters": [{"name": "gate_error", "value": 0.001}]},
        {"gate": "cz", "qubits": [0, 1], "parameters": [{"name": "gate_error", "value": 0.004}]},
        {"gate": "cz", "qubits": [2, 3], "parameters": [{"name": "gate_error", "value": 1}]},
        {"gate": "cz", "qubits": [1, 2], "parameters": [{"name": "operational", "value": 0}]},
        {"gate": "rzz", "qubits": [3, 0], "parameters": [{"name": "gate_error", "value": 0.5}]},
        {"gate": "reset"}]}
      """;

  @Test
  void readsCalibrationAndFillsItsHolesWithMedians() {
    Device device = Device.fromIbm(CONFIGURATION, PROPERTIES);
    assertThat(device.nativeGates())
        .containsExactlyInAnyOrder(GateType.CZ, GateType.RZ, GateType.SX, GateType.X);
    assertThat(device.capabilities().couplings()).hasSize(5).startsWith(new Coupling(0, 1));
    assertThat(device.readoutError(0)).isEqualTo(new ReadoutError(0.01, 0.03));
    assertThat(device.readoutError(1)).isEqualTo(new ReadoutError(0.05, 0.05));
    assertThat(device.readoutError(3)).isEqualTo(new ReadoutError(0.02, 0.03));
    assertThat(device.gateError(1)).isEqualTo(0.001);
    assertThat(device.gateError(2)).isEqualTo(1);
    assertThat(device.couplingError(1, 0)).isEqualTo(0.004);
    assertThat(device.couplingError(3, 0)).isEqualTo(0.004);
    assertThat(device.couplingError(2, 3)).isEqualTo(1);
    assertThat(device.couplingError(1, 2)).isEqualTo(1);
    assertThat(device.couplingError(0, 2)).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({",", "{}", "null"})
  void withoutCalibrationNothingFails(String properties) {
    Device device = Device.fromIbm(CONFIGURATION, properties);
    assertThat(device.couplingError(2, 3)).isZero();
    assertThat(device.readoutError(2).mean()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"n_qubits": 2,, | line 1, column 16: not valid JSON
          [] | must be a JSON object
          {"basis_gates": []} | no whole number n_qubits
          {"n_qubits": 2} | no list basis_gates
          {"n_qubits": 2000000000, "basis_gates": []} | 1 to 4096 qubits
          {"n_qubits": 2, "basis_gates": [], "coupling_map": [[0, 1], [1]]} | entry 1 of coupling_map
          {"n_qubits": 2, "basis_gates": [], "coupling_map": [[0, 2]]} | qubit 2 is outside
          {"n_qubits": 2, "basis_gates": [], "coupling_map": [[1, 1]]} | coupled to itself
          """)
  void aBadConfigurationIsRefused(String configuration, String message) {
    assertThatThrownBy(() -> Device.fromIbm(configuration, null))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void thePropertiesOfALargerDeviceAreRefused() {
    assertThatThrownBy(() -> Device.fromIbm("{\"n_qubits\": 2, \"basis_gates\": []}", PROPERTIES))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("more qubits");
  }
}
