package fixlab.engine.request;

/** Where the code under test comes from: an expression to compile, or a routine to load. */
public sealed interface CodeSource permits Formula, RoutineSource {}
