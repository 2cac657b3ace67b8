package dev.qmargin.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The README and the pages under docs/. */
final class Docs {
  record Block(String place, String text) {}

  private Docs() {}

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Cli.ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(Cli.ROOT.resolve("README.md")),
              docs.filter(page -> page.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  /** The fenced blocks in one language, in the order of reading. */
  static List<Block> blocks(String language) throws IOException {
    List<Block> blocks = new ArrayList<>();
    for (Path page : pages()) {
      String text = Files.readString(page);
      Matcher fence = Pattern.compile("(?ms)^ *```" + language + "\\R(.*?)^ *```$").matcher(text);
      while (fence.find()) {
        long line = text.substring(0, fence.start(1)).lines().count();
        blocks.add(new Block(page.getFileName() + ":" + line, fence.group(1).stripIndent()));
      }
    }
    return blocks;
  }
}
