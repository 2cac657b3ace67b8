import org.jspecify.annotations.NullMarked;

/** Circuits, the backend SPI, and the look-up of backends by name. */
@NullMarked
module dev.qmargin.api {
  requires transitive org.jspecify;

  exports dev.qmargin.api;
  exports dev.qmargin.api.testkit;

  uses dev.qmargin.api.BackendProvider;
}
