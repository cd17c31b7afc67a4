package fixlab.dsl.internal.source;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.CheckFailedException;
import fixlab.avrsim.error.Spelling;
import fixlab.avrsim.error.Wording;
import fixlab.dsl.internal.trace.Traced;
import fixlab.dsl.internal.trace.Tracer;
import groovy.lang.Closure;
import groovy.lang.GroovyCodeSource;
import groovy.lang.GroovyShell;
import groovy.lang.MissingMethodException;
import groovy.lang.MissingPropertyException;
import groovy.lang.Script;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.codehaus.groovy.control.MultipleCompilationErrorsException;
import org.codehaus.groovy.runtime.InvokerInvocationException;
import org.codehaus.groovy.syntax.SyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * A user's Groovy source, and its failures as short messages that name the line.
 *
 * @param place what a message puts before the line number
 * @param fileName what stack traces call the source
 * @param functions the names that it finds defined, for the message on one that is misspelt
 */
public record ScriptText(String place, String fileName, String text, List<String> functions) {
  public GroovyCodeSource source() {
    GroovyCodeSource source = new GroovyCodeSource(text, fileName, GroovyShell.DEFAULT_CODE_BASE);
    source.setCachable(false);
    return source;
  }

  /** Compiles or runs this source. */
  public <T extends @Nullable Object> T attempt(Callable<T> step) {
    try {
      return step.call();
    } catch (MultipleCompilationErrorsException e) {
      throw new BadInputException(describe(e), e);
    } catch (Exception | AssertionError | StackOverflowError | LinkageError e) {
      Throwable cause =
          e instanceof InvokerInvocationException && e.getCause() != null ? e.getCause() : e;
      if (cause instanceof InterruptedException || cause instanceof CancellationException) {
        throw new CancellationException("interrupted");
      }
      if (cause instanceof AssertionError || cause instanceof CheckFailedException) {
        throw new CheckFailedException(at(lineOf(cause)) + "\n" + cause.getMessage(), cause);
      }
      throw new BadInputException(locate(cause), cause);
    }
  }

  private String describe(MultipleCompilationErrorsException errors) {
    SyntaxException error = errors.getErrorCollector().getSyntaxError(0);
    if (error == null || !fileName.equals(error.getSourceLocator())) {
      return String.valueOf(errors.getMessage()).strip();
    }
    String message = error.getOriginalMessage().strip();
    if (message.matches("unable to resolve class \\p{Ll}\\w*")) {
      message += "; Groovy reads (x) - y as a cast, so drop the brackets around a lone name";
    }
    String caret = "\n" + " ".repeat(Math.max(0, error.getStartColumn() - 1)) + "^";
    return at(error.getStartLine())
        + " "
        + message
        + line(error.getStartLine()).map(line -> "\n" + line.replace('\t', ' ') + caret).orElse("");
  }

  private String locate(Throwable error) {
    int number = lineOf(error);
    return at(number)
        + " "
        + explain(error)
        + line(number).map(l -> "\n    " + l.strip()).orElse("");
  }

  private String explain(Throwable error) {
    String message = String.valueOf(error.getMessage());
    if (error instanceof StackOverflowError) {
      return "calls or brackets are nested too deeply; inside avr(...) { }, the depth of a recursion"
          + " cannot depend on the inputs";
    }
    if (error instanceof MissingPropertyException missing && isScript(missing.getType())) {
      return missing.getProperty() + " has no value";
    }
    if (error instanceof MissingMethodException missing && isScript(missing.getType())) {

      if (functions.contains(missing.getMethod())) {
        return missing.getMethod()
            + " does not take these "
            + Wording.count(missing.getArguments().length, "argument");
      }
      if (Arrays.stream(missing.getType().getMethods())
          .noneMatch(method -> method.getName().equals(missing.getMethod()))) {
        return "there is no function "
            + missing.getMethod()
            + Spelling.hint(missing.getMethod(), functions, "");
      }
    }
    if (message.contains(Traced.class.getName())) {
      return "a value that depends on the inputs was used as a plain one; inside avr(...) { },"
          + " declare variables and parameters with def, and use fixlab's functions, not Math's";
    }
    boolean ours = error instanceof BadInputException || error instanceof ArithmeticException;
    return ours ? message : error.getClass().getSimpleName() + ": " + message.strip();
  }

  private static boolean isScript(@Nullable Class<?> type) {
    return type != null
        && Stream.of(Script.class, Closure.class, Tracer.class)
            .anyMatch(scope -> scope.isAssignableFrom(type));
  }

  private int lineOf(Throwable error) {
    return Arrays.stream(error.getStackTrace())
        .filter(frame -> fileName.equals(frame.getFileName()) && frame.getLineNumber() > 0)
        .mapToInt(StackTraceElement::getLineNumber)
        .findFirst()
        .orElse(0);
  }

  private String at(int line) {
    return line > 0 ? place + ":" + line + ":" : place + ":";
  }

  private Optional<String> line(int number) {
    List<String> lines = text.lines().toList();
    return number > 0 && number <= lines.size()
        ? Optional.of(lines.get(number - 1))
        : Optional.empty();
  }
}
