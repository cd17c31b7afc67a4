package fixlab.notebooks;

import fixlab.dsl.script.GroovySession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs blocks of Groovy in one JVM, as the cells of a notebook, with a form feed after each. */
final class GroovyBlocks {
  private GroovyBlocks() {}

  public static void main(String[] files) throws IOException {
    GroovySession session = new GroovySession(System.out::println);
    for (String file : files) {
      session.run(Files.readString(Path.of(file)));
      System.out.print('\f');
    }
    System.out.flush();
  }
}
