package fixlab.avrsim.internal.translate.jvm;

import fixlab.avrsim.call.CallBatch;
import fixlab.avrsim.internal.cpu.Callee;
import fixlab.avrsim.internal.translate.ir.BasicBlock;
import fixlab.avrsim.internal.translate.ir.Statement;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.CodeSizeEvaluator;

/**
 * Blocks as JVM code, cut into as many {@link Region}s as their size demands. The classes are
 * hidden, so they are unloaded with this object. It holds no state, and threads may share it.
 */
public final class Bytecode {
  /** HotSpot never compiles a method that is longer. */
  public static final int METHOD_LIMIT = 8000;

  private static final String OBJECT = Type.getInternalName(Object.class);
  private static final String REGION = Type.getInternalName(Region.class);
  private static final String RUN = Type.getMethodDescriptor(Region.class.getDeclaredMethods()[0]);

  private final RegionWriter writer;
  private final Region[] regionOfBlock;
  private final int[] initial;
  private final byte[] flash;
  private final int resultColumns;
  private int longestMethod;

  public Bytecode(Callee callee, List<BasicBlock> blocks) {
    this.writer = new RegionWriter(blocks, callee.mcu().sramStart());
    this.regionOfBlock = new Region[blocks.size()];
    this.initial = callee.cells();
    this.flash = callee.code().image().flash();
    this.resultColumns =
        blocks.stream()
            .flatMap(block -> block.statements().stream())
            .mapToInt(
                each -> each instanceof Statement.Store store ? store.array().column() + 1 : 0)
            .max()
            .orElse(0);
    int[] loops = loopDepths(blocks);
    for (int from = 0, to; from < blocks.size(); from = to) {
      to = cut(from, loops);
      Arrays.fill(regionOfBlock, from, to, define(from, to));
      longestMethod = Math.max(longestMethod, size(from, to));
    }
  }

  /**
   * Runs from the first block, and returns {@link BasicBlock#STOP} or {@link BasicBlock#HAND_BACK}.
   */
  public int run(int[] frame, int[] memory, CallBatch batch) {
    int block = 0;
    while (block >= 0) {
      block =
          regionOfBlock[block].run(
              block,
              frame,
              memory,
              initial,
              flash,
              batch.arguments(),
              batch.results(),
              batch.cycles());
    }
    return block;
  }

  /** Returns how many columns of results a batch must have, with those used as scratch. */
  public int resultColumns() {
    return resultColumns;
  }

  /** Returns the bytes of bytecode in the longest method. */
  public int longestMethod() {
    return longestMethod;
  }

  /** Returns, for each block, how many loops a cut just before it would go through. */
  private static int[] loopDepths(List<BasicBlock> blocks) {
    int[] depths = new int[blocks.size() + 1];
    for (int index = 0; index < blocks.size(); index++) {
      for (int successor : blocks.get(index).successors()) {
        if (successor <= index) {
          depths[successor + 1]++;
          depths[index + 1]--;
        }
      }
    }
    Arrays.parallelPrefix(depths, Integer::sum);
    return depths;
  }

  /** Returns the end of a region: as far on as fits, or somewhat sooner if that spares a loop. */
  private int cut(int from, int[] loops) {
    int fits = from + 1;
    int stride = 1;
    boolean growing = true;
    while (stride > 0 && fits < regionOfBlock.length) {
      int trial = Math.min(fits + stride, regionOfBlock.length);
      if (size(from, trial) <= METHOD_LIMIT) {
        fits = trial;
      } else {
        growing = false;
      }
      stride = growing ? stride * 2 : stride / 2;
    }
    int best = fits;
    for (int to = fits; to > from + (fits - from) / 4; to--) {
      if (loops[to] < loops[best] && size(from, to) <= METHOD_LIMIT) {
        best = to;
      }
    }
    return best;
  }

  private int size(int from, int to) {
    CodeSizeEvaluator evaluator = new CodeSizeEvaluator(null);
    writer.write(evaluator, from, to);
    return evaluator.getMaxSize();
  }

  private Region define(int from, int to) {
    ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    type.visit(Opcodes.V17, Opcodes.ACC_FINAL, REGION + from, null, OBJECT, new String[] {REGION});
    MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, OBJECT, "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    MethodVisitor run = type.visitMethod(Opcodes.ACC_PUBLIC, "run", RUN, null, null);
    writer.write(run, from, to);
    run.visitMaxs(0, 0);
    try {
      Class<?> defined =
          MethodHandles.lookup().defineHiddenClass(type.toByteArray(), true).lookupClass();
      return (Region) defined.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("translated code cannot be loaded", e);
    }
  }
}
