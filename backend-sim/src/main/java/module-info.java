import org.jspecify.annotations.NullMarked;

/** The backends that simulate circuits in this process. */
@NullMarked
module dev.qmargin.sim {
  requires transitive dev.qmargin.api;

  exports dev.qmargin.sim;

  provides dev.qmargin.api.BackendProvider with
      dev.qmargin.sim.internal.SimProvider;
}
