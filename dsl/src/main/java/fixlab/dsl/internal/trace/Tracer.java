package fixlab.dsl.internal.trace;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Spelling;
import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.GraphBuilder;
import fixlab.compiler.graph.Notation;
import fixlab.compiler.graph.Term;
import fixlab.compiler.parse.Parser;
import fixlab.engine.request.Formula;
import groovy.lang.Closure;
import groovy.lang.GroovyObjectSupport;
import groovy.lang.MissingPropertyException;
import groovy.lang.Reference;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.codehaus.groovy.runtime.ComposedClosure;
import org.codehaus.groovy.runtime.CurriedClosure;
import org.codehaus.groovy.runtime.InvokerHelper;

/** Runs a closure once over traced values. It is the closure's delegate, and holds the inputs. */
public final class Tracer extends GroovyObjectSupport {
  /** Names that a closure takes for its own before it asks its delegate. */
  private static final List<String> RESERVED =
      List.of("it", "all", "owner", "delegate", "directive", "thisObject", "resolveStrategy");

  private final Trace trace;
  private final Closure<?> closure;
  private final boolean takesNewInputs;
  private final Map<String, Reference<Object>> inputs = new LinkedHashMap<>();

  /** Each variable of the state, in the form in which Groovy shares a local with a closure. */
  private final Map<String, StateReference> state = new LinkedHashMap<>();

  private Tracer(Trace trace, Closure<?> closure, boolean takesNewInputs) {
    this.trace = trace;
    this.closure = closure;
    this.takesNewInputs = takesNewInputs;
  }

  /** What a closure computes, what it assigns to the variables of a state, and its inputs. */
  private record Terms(Term result, Map<String, Term> next, List<String> inputs) {}

  /** Returns a closure as a formula. Without a title, its graph is spelled out for one. */
  public static Formula formula(String title, Closure<?> expression) {
    return (inputs, initial, typing, addsInputs) -> {
      GraphBuilder builder = new GraphBuilder(typing);
      Terms terms =
          Trace.run(
              builder,
              initial.keySet(),
              trace ->
                  new Tracer(trace, (Closure<?>) expression.clone(), addsInputs)
                      .terms(inputs, initial.keySet()));
      Graph graph = builder.build(terms.result(), initial, terms.next());
      return new Formula.Parsed(
          title.isEmpty() ? new Notation(graph).whole() : title, graph, terms.inputs());
    };
  }

  private Terms terms(List<String> inputNames, Set<String> stateNames) {
    inputNames.forEach(this::input);
    Map<String, Object> before = new HashMap<>();
    for (String name : stateNames) {
      state.put(
          name,
          trace
              .variables()
              .add(
                  name,
                  new StateReference(name, before.computeIfAbsent(name, this::unknown), trace)));
    }
    trace.effects().enter(closure);
    Object result = call();
    trace.requireNoRefusal();
    if (!Operators.isFixed(result) && !(result instanceof Number || result instanceof Boolean)) {
      throw new BadInputException(
          "the closure must end in one fixed-point value, not in "
              + (result == null ? "null" : "a " + result.getClass().getSimpleName()));
    }
    for (StateReference variable : state.values()) {
      result = variable.held(result);
    }
    Map<String, Term> next = new HashMap<>();
    state.forEach(
        (name, variable) -> {
          if (variable.get() != before.get(name)) {
            next.put(name, trace.term(variable.get()));
          }
        });
    return new Terms(trace.term(result), next, List.copyOf(inputs.keySet()));
  }

  @Override
  public Object getProperty(String name) {
    if (state.containsKey(name)) {
      return state.get(name).get();
    }
    if (inputs.containsKey(name)) {
      return input(name);
    }
    try {
      return InvokerHelper.getProperty(owner(closure), name);
    } catch (MissingPropertyException e) {
      if (Parser.isConstant(name)) {
        return Math.PI;
      }
      if (takesNewInputs) {
        return input(name);
      }
      String hint = Spelling.hint(name, inputs.keySet(), "");
      throw new BadInputException(
          name + " has no value: give it one, as avr(" + name + ": 1.5)" + hint, e);
    }
  }

  @Override
  public void setProperty(String name, Object value) {
    if (state.containsKey(name)) {
      state.get(name).set(value);
    } else if (inputs.containsKey(name)) {
      inputs.get(name).set(value);
    } else {
      InvokerHelper.setProperty(owner(closure), name, value);
    }
  }

  @Override
  public Object invokeMethod(String name, Object arguments) {
    return InvokerHelper.invokeMethod(owner(closure), name, arguments);
  }

  /** The owner of a curried or composed closure is one that has this tracer as its delegate. */
  private static Object owner(Closure<?> closure) {
    List<Closure<?>> inner = ClosureParameters.wrapped(closure);
    return inner.isEmpty() ? closure.getOwner() : owner(inner.get(0));
  }

  private Object input(String name) {
    if (state.containsKey(name)) {
      throw new BadInputException(
          name + " is state, which the closure finds by name; it cannot be a parameter");
    }
    return inputs
        .computeIfAbsent(name, any -> trace.variables().add(name, new Reference<>(unknown(name))))
        .get();
  }

  private Object unknown(String name) {
    if (RESERVED.contains(name)) {
      throw new BadInputException(name + " has a meaning in Groovy; give the input another name");
    }
    return new Traced(trace, trace.graph().input(name), null);
  }

  private Object call() {
    closure.setDelegate(this);
    closure.setResolveStrategy(Closure.DELEGATE_FIRST);
    shadowLocals(closure);
    return closure.call(arguments());
  }

  /** A local variable would beat the delegate, so the closure's copy of it is replaced. */
  private void shadowLocals(Closure<?> copy) {
    if (copy instanceof CurriedClosure || copy instanceof ComposedClosure) {
      ClosureParameters.wrapped(copy).forEach(this::shadowLocals);
    }
    for (Field field : copy.getClass().getDeclaredFields()) {
      Reference<Object> variable = state.get(field.getName());
      if (field.getType() == Reference.class
          && (variable != null || inputs.containsKey(field.getName()))) {
        try {
          field.setAccessible(true);
          field.set(copy, variable != null ? variable : inputs.get(field.getName()));
        } catch (IllegalAccessException e) {
          throw new BadInputException("the variable " + field.getName() + " hides the input", e);
        }
      }
    }
  }

  /** Parameters take the inputs of their names or, if they have other names, all in order. */
  private Object[] arguments() {
    List<String> declared = ClosureParameters.names(closure);
    declared.stream().filter(state::containsKey).forEach(this::input);
    int count = closure.getMaximumNumberOfParameters();
    if (count == 0 || (inputs.size() != 1 && declared.equals(List.of("it")))) {
      return new Object[0];
    }
    boolean byName =
        !declared.isEmpty()
            && !declared.contains("it")
            && (takesNewInputs || inputs.keySet().containsAll(declared));
    if (byName) {
      return declared.stream().map(this::input).toArray();
    }
    if (count == inputs.size() && declared.stream().noneMatch(inputs::containsKey)) {
      return inputs.values().stream().map(Reference::get).toArray();
    }
    if (count == 1 && declared.isEmpty()) {
      return new Object[0];
    }
    throw new BadInputException(
        "the closure's parameters " + declared + " do not match the inputs " + inputs.keySet());
  }
}
