import org.jspecify.annotations.NullMarked;

/** The backends that simulate circuits in this process. */
@NullMarked
@SuppressWarnings("requires-transitive-automatic") // Strange has no module descriptor.
module dev.qmargin.sim {
  requires transitive dev.qmargin.api;
  requires transitive strange;

  exports dev.qmargin.sim;

  provides dev.qmargin.api.BackendProvider with
      dev.qmargin.sim.internal.SimProvider,
      dev.qmargin.sim.internal.StrangeProvider;
}
