import org.jspecify.annotations.NullMarked;

/** Data files, model files and reports. */
@NullMarked
module dev.qmargin.io {
  requires transitive dev.qmargin.algorithms;
  requires ch.randelshofer.fastdoubleparser;
  requires com.fasterxml.jackson.core;
  requires de.siegmar.fastcsv;

  exports dev.qmargin.io;
  exports dev.qmargin.io.report;
}
