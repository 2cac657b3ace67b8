module demo {
  requires dev.qmargin.io;
}
