package fixlab.dsl.internal.inspect;

import fixlab.avrsim.Mcu;
import fixlab.dsl.internal.codegen.AssemblyFile;
import fixlab.dsl.internal.codegen.AvrCompiler;
import fixlab.dsl.internal.codegen.AvrFunction;
import fixlab.dsl.internal.graph.Graph;
import java.util.List;

/** The generated assembly of an expression, for reading. */
public final class Assemblies {
  private Assemblies() {}

  /** Returns the function for a graph with these inputs, and fixlab's routines that it calls. */
  public static String of(String expression, Graph graph, List<String> inputs, Mcu mcu) {
    List<String> parameters = inputs.stream().sorted(String.CASE_INSENSITIVE_ORDER).toList();
    AvrFunction function = AvrCompiler.compile(graph, parameters, mcu);
    return AssemblyFile.of(function.entry(), expression, parameters, function);
  }
}
