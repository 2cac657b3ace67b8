import org.jspecify.annotations.NullMarked;

/** OpenQASM out and in, state preparation, and compiling for a device. */
@NullMarked
module dev.qmargin.qasm {
  requires transitive dev.qmargin.api;
  requires com.fasterxml.jackson.databind;
  requires ejml.core;
  requires ejml.ddense;
  requires org.antlr.antlr4.runtime;

  exports dev.qmargin.qasm;
}
