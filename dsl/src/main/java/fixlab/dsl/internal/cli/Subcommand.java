package fixlab.dsl.internal.cli;

import java.util.concurrent.Callable;

/** A picocli command that another module adds through {@link java.util.ServiceLoader}. */
public interface Subcommand extends Callable<Integer> {}
